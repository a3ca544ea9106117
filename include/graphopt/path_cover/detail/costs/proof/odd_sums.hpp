#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <numeric>
#include <utility>
#include <vector>

#include <graphopt/detail/containers/sorting.hpp>
#include <graphopt/detail/search/budget.hpp>

namespace graphopt::detail::cover {

/// Finds {0, 1/2}-cuts (Caprara and Fischetti, 1996) among rows that each allow a sum of at most 1.
/// Half the sum of an odd number of them may be rounded down. That cuts off a fractional point if
/// the slacks of those rows, and the values that are in an odd number of them, add up to less
/// than 1. The blossoms of 2-matchings and the odd alternating trails of directed tours are such
/// cuts.
///
/// The search is Gaussian elimination modulo 2, from the greatest value down, after Koster, Zymolka
/// and Kutschka (2009).
class odd_sums {
 public:
  using index_list = std::vector<std::uint32_t>;

  explicit odd_sums(std::vector<double> values)
      : values_(std::move(values)), sums_at_(values_.size()) {}

  /// `name` must be greater than that of each earlier row, and the variables sorted.
  void add_row(std::uint32_t name, index_list variables) {
    double slack = 1;
    for (const std::uint32_t variable : variables) slack -= values_[variable];
    if (slack >= most_weight) return;
    for (const std::uint32_t variable : variables)
      sums_at_[variable].push_back(static_cast<std::uint32_t>(sums_.size()));
    sums_.push_back({{name}, std::move(variables), std::max(slack, 0.0)});
  }

  /// Calls `report(names)` on the rows of each violated cut that it finds.
  template <class Report>
  void find(pacer& pace, Report report) {
    index_list order(values_.size());
    std::iota(order.begin(), order.end(), 0U);
    sort_by(order, [&](std::uint32_t variable) { return -values_[variable]; });
    for (const std::uint32_t variable : order) {
      if (pace.spent(variable_cost + step_cost * std::exchange(steps_, 0))) return;
      eliminate(variable, report);
    }
  }

 private:
  /// A cut is violated by half of what its weight lacks to 1, and less than this is not worth a
  /// row.
  static constexpr double most_weight = 0.9;
  /// A longer cut slows the LP more than it helps.
  static constexpr std::size_t most_rows = 200;
  /// The work for each variable, and for each item of two lists that are merged.
  static constexpr std::uint64_t variable_cost = 300;
  static constexpr std::uint64_t step_cost = 10;

  struct sum {
    index_list rows;  ///< It is empty once the sum has been given up.
    index_list odd_variables;
    double weight;  ///< The slacks of its rows, and the values that can no longer be cancelled.
  };

  template <class Report>
  void eliminate(std::uint32_t variable, Report& report) {
    index_list holders = std::exchange(sums_at_[variable], {});
    std::sort(holders.begin(), holders.end());
    holders.erase(std::unique(holders.begin(), holders.end()), holders.end());
    std::erase_if(holders, [&](std::uint32_t i) {
      return !std::binary_search(sums_[i].odd_variables.begin(), sums_[i].odd_variables.end(),
                                 variable);
    });
    if (holders.empty()) return;
    // Weights that differ only by the noise of the LP count as equal, and the shorter sum wins.
    constexpr double weight_of_row = 1e-3;
    const auto burden = [&](std::uint32_t i) {
      return sums_[i].weight + weight_of_row * static_cast<double>(sums_[i].rows.size());
    };
    sum& pivot = sums_[*std::min_element(holders.begin(), holders.end(),
                                         [&](auto a, auto b) { return burden(a) < burden(b); })];
    for (const std::uint32_t i : holders) {
      if (&sums_[i] == &pivot) continue;
      for (const std::uint32_t other : pivot.odd_variables) {
        if (other != variable) sums_at_[other].push_back(i);
      }
      toggle(sums_[i].rows, pivot.rows);
      toggle(sums_[i].odd_variables, pivot.odd_variables);
      sums_[i].weight += pivot.weight;
      judge(sums_[i], report);
    }
    std::erase(pivot.odd_variables, variable);
    pivot.weight += values_[variable];
    if (pivot.weight >= most_weight) pivot = {};
  }

  template <class Report>
  void judge(sum& changed, Report& report) {
    double weight = changed.weight;
    for (const std::uint32_t variable : changed.odd_variables) weight += values_[variable];
    const bool is_violated = changed.rows.size() % 2 == 1 && weight < most_weight;
    if (is_violated) report(changed.rows);
    if (is_violated || changed.weight >= most_weight || changed.rows.size() > most_rows)
      changed = {};
  }

  void toggle(index_list& list, const index_list& others) {
    merged_.clear();
    std::set_symmetric_difference(list.begin(), list.end(), others.begin(), others.end(),
                                  std::back_inserter(merged_));
    list = merged_;
    steps_ += list.size() + others.size() + 1;
  }

  std::vector<double> values_;
  std::vector<sum> sums_;
  std::vector<index_list> sums_at_;  ///< For each variable, the sums that have held it.
  index_list merged_;
  std::uint64_t steps_ = 0;
};

}  // namespace graphopt::detail::cover
