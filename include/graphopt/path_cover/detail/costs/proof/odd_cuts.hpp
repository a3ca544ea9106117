#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <graphopt/detail/scramble.hpp>
#include <graphopt/path_cover/detail/costs/proof/choices.hpp>
#include <graphopt/path_cover/detail/costs/proof/odd_sums.hpp>
#include <graphopt/path_cover/detail/costs/proof/unit_lp.hpp>

namespace graphopt::detail::cover {

/// The cuts against halves. A vertex is left at most once and entered at most once, and a pair has
/// at most one arc. Of an odd number k of such rows, at most (k - 1) / 2 of the choices that stand
/// in two of them can be taken.
class odd_cuts {
 public:
  /// Drops the cuts that have long been of no use. If `may_add`, it adds those that the values
  /// violate.
  void renew(const std::vector<choice>& choices, vertex vertex_count, bool may_add, pacer& pace) {
    auto known = drop_idle(cuts_);
    if (!may_add) return;
    // The rows of the vertices' sides come first. That of a pair is named after one of its arcs.
    const std::uint32_t first_pair = 2 * vertex_count;
    tight_rows(choices, first_pair).find(pace, [&](const odd_sums::index_list& names) {
      cut found;
      for (const std::uint32_t name : names) {
        if (name < first_pair) {
          found.sides[name % 2].push_back(name / 2);
          found.fingerprint += scramble(name + 1);
        } else {
          const choice& arc = choices[name - first_pair];
          const auto [u, v] = found.pairs.emplace_back(std::minmax(arc.tail, arc.head));
          found.fingerprint += scramble(scramble(u + 1) + v);
        }
      }
      if (known.insert(found.fingerprint).second) cuts_.push_back(std::move(found));
    });
  }

  void add_rows(unit_lp& lp, const std::vector<choice>& choices, const choices_by_side& sides,
                pacer& pace) {
    constexpr std::size_t work_of_visit = 4;
    std::vector<std::uint8_t> rows_with(choices.size());
    for (cut& each : cuts_) {
      each.for_each_term(choices, sides, [&](std::uint32_t i) {
        if (++rows_with[i] == 2) lp.add_member(i);
      });
      each.for_each_term(choices, sides, [&](std::uint32_t i) {
        rows_with[i] = 0;
        pace.spent(work_of_visit);
      });
      const std::size_t half =
          (each.sides[forward].size() + each.sides[backward].size() + each.pairs.size()) / 2;
      lp.end_row(unit_lp::sense::at_most, static_cast<double>(half), each.dual);
    }
  }

 private:
  /// It names its rows and not its choices, and so outlasts any change of those.
  struct cut : cut_record {
    std::array<std::vector<vertex>, 2> sides;
    std::vector<vertex_pair> pairs;

    /// Visits each choice once for each of the rows that hold it.
    template <class Visit>
    void for_each_term(const std::vector<choice>& choices, const choices_by_side& at_sides,
                       Visit visit) const {
      for (const direction way : {forward, backward}) {
        for (const vertex v : sides[way]) std::ranges::for_each(at_sides.at(v, way), visit);
        for (const auto& [u, v] : pairs) {
          for (const std::uint32_t i : at_sides.at(u, way)) {
            if (choices[i].end(opposite(way)) == v) visit(i);
          }
        }
      }
    }
  };

  /// Returns the rows over the arcs and skips that are in use.
  static odd_sums tight_rows(const std::vector<choice>& choices, std::uint32_t first_pair) {
    std::vector<odd_sums::index_list> at_side(first_pair);
    std::vector<double> values;
    std::vector<std::uint32_t> variable_of(choices.size(), no_vertex);
    for (const vertex i : indices(choices.size())) {
      const choice& each = choices[i];
      if (each.value <= negligible_value || each.tail == no_vertex || each.head == no_vertex)
        continue;
      variable_of[i] = static_cast<std::uint32_t>(values.size());
      values.push_back(each.value);
      for (const direction way : {forward, backward})
        at_side[2 * each.end(way) + way].push_back(variable_of[i]);
    }
    odd_sums rows(std::move(values));
    for (const vertex name : indices(first_pair)) rows.add_row(name, std::move(at_side[name]));
    for (const vertex i : indices(choices.size())) {
      if (variable_of[i] == no_vertex || !choices[i].is_arc()) continue;
      const std::uint32_t reverse = choices[i].reverse;
      if (reverse == no_vertex || variable_of[reverse] == no_vertex) {
        rows.add_row(first_pair + i, {variable_of[i]});
      } else if (i < reverse) {
        rows.add_row(first_pair + i, {variable_of[i], variable_of[reverse]});
      }
    }
    return rows;
  }

  std::vector<cut> cuts_;
};

}  // namespace graphopt::detail::cover
