#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include <graphopt/detail/scramble.hpp>
#include <graphopt/path_cover/detail/costs/proof/choices.hpp>
#include <graphopt/path_cover/detail/costs/proof/entry_flows.hpp>
#include <graphopt/path_cover/detail/costs/proof/unit_lp.hpp>

namespace graphopt::detail::cover {

/// The cuts against cycles. Each says that a set of vertices is entered by an arc or a start,
/// unless its first member is skipped.
class entry_cuts {
 public:
  struct cut : cut_record {
    std::vector<vertex> members;
  };

  [[nodiscard]] const std::vector<cut>& all() const { return cuts_; }

  /// Drops the cuts that have long been of no use, and adds those that the values violate.
  void renew(const std::vector<choice>& choices, const cost_network& network, pacer& pace) {
    auto known = drop_idle(cuts_);
    std::vector<double> supply(network.size());
    std::vector<double> entered(network.size());
    for (const choice& each : choices) {
      if (each.tail == no_vertex) supply[each.head] = each.value;
      if (each.head != no_vertex && each.tail != each.head) entered[each.head] += each.value;
    }
    entry_flows flows(std::move(supply));
    for (const choice& each : choices) {
      if (each.is_arc() && each.value > negligible_value)
        flows.add_arc(each.tail, each.head, each.value);
    }
    // The values need not yet enter each vertex exactly once, which is no reason for a cut.
    const auto demand = [&](vertex v) { return std::min(entered[v], 1.0) - least_violation; };
    flows.find(demand, pace, [&](const std::vector<vertex>& members) {
      const bool may_skip = network.skip[members[0]] != barred;
      // The row of an arc and its reverse says as much.
      if (members.size() <= 2 && !may_skip) return;
      std::uint64_t fingerprint = may_skip ? members[0] : 0;
      for (const vertex v : members) fingerprint += scramble(v + 1);
      if (known.insert(fingerprint).second) cuts_.push_back({{fingerprint}, members});
    });
  }

  void add_rows(unit_lp& lp, const std::vector<choice>& choices, const choices_by_side& sides,
                vertex vertex_count, pacer& pace) {
    std::vector<const cut*> holder(vertex_count);
    for (cut& each : cuts_) {
      for (const vertex v : each.members) holder[v] = &each;
      for (const vertex v : each.members) {
        for (const std::uint32_t i : sides.at(v, backward)) {
          const vertex tail = choices[i].tail;
          const bool skips_first = tail == v && v == each.members[0];
          if (tail == no_vertex || holder[tail] != &each || skips_first) lp.add_member(i);
        }
        pace.spent(2 * sides.at(v, backward).size());
      }
      lp.end_row(unit_lp::sense::at_least, 1, each.dual);
    }
  }

 private:
  /// A set that lacks less than this would only chase the noise of the LP.
  static constexpr double least_violation = 0.02;

  std::vector<cut> cuts_;
};

}  // namespace graphopt::detail::cover
