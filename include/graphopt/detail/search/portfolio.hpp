#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include <graphopt/detail/search/random.hpp>

namespace graphopt::detail {

/// The constants by which a `portfolio` chooses.
struct portfolio_tuning {
  /// This share of the choices is uniform, so that an operator that has become useful is noticed.
  static constexpr double exploration = 0.4;
  /// Gains dwindle as a search goes on, so every yield fades by this factor after each try. An
  /// operator that is not tried would otherwise keep its early, high yield.
  static constexpr double fading = 0.9;
  /// After `patience` tries for each operator without a gain, the old yields tell nothing.
  static constexpr std::size_t patience = 2;
};

/// Shares a search's effort among its operators, which are its kinds of move. Each is chosen either
/// uniformly, or in proportion to its yield: what it gained lately for each step of work.
class portfolio {
 public:
  explicit portfolio(std::size_t operators) : yields_(operators) {}

  [[nodiscard]] std::size_t choose(random_source& random) const {
    const double total = std::accumulate(yields_.begin(), yields_.end(), 0.0);
    if (fruitless_ > portfolio_tuning::patience * yields_.size() || total <= 0 ||
        random.chance(portfolio_tuning::exploration))
      return random.below(yields_.size());
    double ticket = total * random.fraction();
    std::size_t chosen = 0;
    for (; chosen + 1 < yields_.size() && ticket >= yields_[chosen]; ++chosen)
      ticket -= yields_[chosen];
    return chosen;
  }

  void record(std::size_t chosen, double gain, std::uint64_t work) {
    fruitless_ = gain > 0 ? 0 : fruitless_ + 1;
    for (double& yield : yields_) yield *= portfolio_tuning::fading;
    yields_[chosen] = (yields_[chosen] + gain / static_cast<double>(work + 1)) / 2;
  }

 private:
  std::vector<double> yields_;
  std::size_t fruitless_ = 0;  ///< The tries in a row that have gained nothing.
};

}  // namespace graphopt::detail
