#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include <graphopt/detail/search/budget.hpp>
#include <graphopt/detail/search/verdict.hpp>
#include <graphopt/matching/detail/classic/edge_scan.hpp>

namespace graphopt::detail::match {

/// Visits every matching once by backtracking. The chosen edges form a stack, in the order of the
/// edge list.
template <class Weight>
class matching_enumerator {
 public:
  explicit matching_enumerator(const compact_graph<Weight>& graph)
      : edges_(positive_edges(graph)), mate_(graph.vertex_count(), no_vertex) {}

  [[nodiscard]] std::size_t edge_count() const { return edges_.size(); }
  [[nodiscard]] const mates& matching() const { return mate_; }
  [[nodiscard]] Weight weight() const { return chosen_.empty() ? 0 : chosen_.back().total; }

  /// Whether no edge later than the last chosen one fits, so that the matching cannot grow.
  [[nodiscard]] bool is_leaf() const { return first_fit(next_) == edges_.size(); }

  /// Steps to the next matching. Returns false when there is none.
  bool advance() {
    for (next_ = first_fit(next_); next_ == edges_.size(); next_ = first_fit(next_ + 1)) {
      if (chosen_.empty()) return false;
      next_ = chosen_.back().edge;
      chosen_.pop_back();
      mate_[edges_[next_].source] = mate_[edges_[next_].target] = no_vertex;
    }
    const auto& edge = edges_[next_];
    mate_[edge.source] = edge.target;
    mate_[edge.target] = edge.source;
    chosen_.push_back({next_++, weight() + edge.weight});
    return true;
  }

 private:
  struct choice {
    std::size_t edge = 0;
    Weight total = 0;
  };

  [[nodiscard]] std::size_t first_fit(std::size_t edge) const {
    while (edge < edges_.size() &&
           (mate_[edges_[edge].source] != no_vertex || mate_[edges_[edge].target] != no_vertex)) {
      ++edge;
    }
    return edge;
  }

  std::vector<weighted_edge<Weight>> edges_;
  mates mate_;
  std::vector<choice> chosen_;
  std::size_t next_ = 0;
};

template <class Weight>
result<mates, Weight> match_exhaustively(const compact_graph<Weight>& graph, budget& limits) {
  // With more edges the enumeration could run for hours, which a caller must ask for with a limit.
  constexpr std::size_t max_edges_without_limit = 40;
  // A step scans part of the edge list, and `edges_per_work` edges cost about one unit of a pacer's
  // work.
  constexpr std::size_t edges_per_work = 16;
  matching_enumerator<Weight> all(graph);
  if (!limits.is_limited() && all.edge_count() > max_edges_without_limit) {
    throw too_large("exhaustive matching needs a time or iteration limit above " +
                    std::to_string(max_edges_without_limit) + " edges");
  }
  const Weight bound = heaviest_edge_bound(graph);
  mates best = all.matching();
  Weight best_weight = 0;
  Weight best_sum = 0;  // It is the same weight, but rounded as the enumerator rounds.
  std::uint64_t tested = 0;
  bool proved = false;
  for (pacer pace(limits); !proved && tested < limits.iterations_or(unlimited); ++tested) {
    proved = !all.advance();
    const bool last =
        pace.spent(all.edge_count() / edges_per_work + 1) || tested + 1 == limits.iterations_or(0);
    if (all.weight() > best_sum && (last || all.is_leaf())) {
      best = all.matching();
      best_sum = all.weight();
      best_weight = matching_weight(graph, best);
      proved = meets_bound(goal::maximise, best_weight, bound);
      limits.report(best_weight, bound);
    }
    if (last) break;
  }
  return conclude(goal::maximise, std::move(best), best_weight, proved ? best_weight : bound,
                  {{"solutions_tested", tested}});
}

}  // namespace graphopt::detail::match
