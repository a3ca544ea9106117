#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include <graphopt/detail/graph/local_order.hpp>
#include <graphopt/detail/invariant.hpp>
#include <graphopt/detail/search/size_threshold.hpp>
#include <graphopt/matching/detail/blossom/blossom_search.hpp>
#include <graphopt/matching/detail/blossom/common_blossoms.hpp>
#include <graphopt/matching/detail/blossom/edge_shortlist.hpp>
#include <graphopt/matching/detail/blossom/fractional_search.hpp>
#include <graphopt/matching/detail/blossom/relaxed_duals.hpp>
#include <graphopt/matching/detail/blossom/slackness.hpp>
#include <graphopt/matching/detail/dual_start.hpp>
#include <graphopt/matching/detail/grid/weight_scale.hpp>

namespace graphopt::detail::match {

/// The constants that tune the exact algorithm. None of them changes the weight of its answer.
struct blossom_tuning {
  /// After `bidding_rounds` rounds of bids only one or two vertices in a hundred of a random graph
  /// are still free.
  static constexpr int bidding_rounds = 40;
  /// A round of pricing adds `shortlist_places` edges at each vertex. Fewer would take more rounds,
  /// and more would make each round slower.
  static constexpr size_threshold<std::size_t> shortlist_places = 6;
  /// Above `dense_above` edges for each vertex, the shortlists are so much smaller than the graph
  /// that a few rounds of pricing cost less than one search of the whole.
  static constexpr size_threshold<std::size_t> dense_above = 24;
  /// Most dense graphs are solved within `rounds_before_relaxation` rounds of pricing.
  static constexpr size_threshold<std::uint64_t> rounds_before_relaxation = 4;
  /// The first regions have `roots_in_first_regions` roots, and with their trees they fit the
  /// second-level cache.
  static constexpr size_threshold<std::size_t> roots_in_first_regions = 64;
  /// A region pauses when one in `pause_at_one_in` of its trees is left. Those would have to leave
  /// it.
  static constexpr std::size_t pause_at_one_in = 8;
  /// It also pauses once it has scanned its share of the arcs, since a tree that outgrows its
  /// region must grow again in the next pass.
  static constexpr double scans_of_each_arc = 1;
};

/// Translates a solution of the graph in `order` back to the former numbers.
template <class Dual>
void restore_names(const local_order& order, primal_dual<Dual>& state) {
  const auto gather = [&](auto& values) {
    std::remove_reference_t<decltype(values)> moved(values.size());
    for (const vertex v : indices(values.size())) moved[v] = values[order.new_names()[v]];
    values = std::move(moved);
  };
  for (vertex& mate : state.mate) mate = mate == no_vertex ? no_vertex : order.old_names()[mate];
  gather(state.mate);
  gather(state.duals);
  gather(state.innermost);
}

/// A graph less the lightest arc of each vertex. A few long edges, such as those
/// that make sure of a perfect matching, hide a geometry although the search hardly follows them.
template <class Dual>
struct without_lightest_arcs {
  const arc_table<Dual>* graph;

  [[nodiscard]] vertex vertex_count() const { return graph->vertex_count(); }
  void prefetch_row_start(vertex v) const { graph->prefetch_row_start(v); }
  void prefetch_row(vertex v) const { graph->prefetch_row(v); }

  template <class Visit>
  void for_each_neighbour(vertex v, Visit visit) const {
    const auto row = graph->arcs(v);
    const auto lightest = std::min_element(
        row.begin(), row.end(), [](const auto& a, const auto& b) { return a.weight < b.weight; });
    for (auto arc = row.begin(); arc != row.end(); ++arc) {
      if (arc != lightest) visit(arc->head);
    }
  }
};

/// Thins out the roots of a graph in `local_order`, one region after another. With all trees on one
/// clock, the search would jump across the whole graph at each event. Each pass doubles the roots
/// in a region, until all fit into one. Returns false if time ran out.
template <class Dual>
bool search_regions(blossom_search<Dual>& search, std::vector<vertex>& roots,
                    std::size_t arc_count) {
  for (std::size_t size = blossom_tuning::roots_in_first_regions; size < roots.size(); size *= 2) {
    const double share = static_cast<double>(arc_count) * static_cast<double>(size) /
                         static_cast<double>(roots.size());
    const auto work = static_cast<std::uint64_t>(blossom_tuning::scans_of_each_arc * share);
    for (std::size_t first = 0; first < roots.size(); first += size) {
      const auto region = std::span(roots).subspan(first, std::min(size, roots.size() - first));
      if (!search.run(region, {size / blossom_tuning::pause_at_one_in, work})) return false;
    }
    std::erase_if(roots, [&](vertex v) { return !search.needs_tree(v); });
  }
  return true;
}

/// Takes feasible duals and tight pairs to an optimum, in three phases of rising cost: bids, the LP
/// without blossoms, and Edmonds' search. Returns false if time ran out.
template <class Dual>
bool optimise_matching(const arc_table<Dual>& graph, primal_dual<Dual>& state, budget& limits,
                       bool is_in_local_order = false) {
  pacer pace(limits);
  GRAPHOPT_INVARIANT(is_feasible_and_tight(graph, state));
  opening_bids<Dual>(graph, state).run(blossom_tuning::bidding_rounds, pace);
  GRAPHOPT_INVARIANT(is_feasible_and_tight(graph, state));
  fractional_search<Dual>(graph, state).run(state, pace);
  GRAPHOPT_INVARIANT(is_feasible_and_tight(graph, state));
  std::vector<vertex> roots;
  for (const vertex v : graph.vertices()) {
    if (state.mate[v] != no_vertex || state.duals[v] == 0) continue;
    roots.push_back(v);
    state.duals[v] += state.duals[v] % 2;  // The search needs roots with even duals.
  }
  if (roots.empty() || pace.spent()) return roots.empty();
  blossom_search<Dual> search(graph, state, pace);
  const bool is_optimal =
      (!is_in_local_order || search_regions(search, roots, graph.arc_count())) && search.run(roots);
  state = std::move(search).finish();
  GRAPHOPT_INVARIANT(is_feasible_and_tight(graph, state));
  return is_optimal;
}

/// Solves the problem that a `weight_scale` makes of a stream of edges.
///
/// A dense graph is never copied, but solved by pricing: the search runs on a core of the most
/// promising edges at each vertex, and edges that its duals leave uncovered join the core, until
/// there are none.
template <class Weight, class Dual>
class blossom_solver {
 public:
  blossom_solver(const edge_stream<Weight>& edges, const weight_scale<Weight, Dual>& scale,
                 budget& limits)
      : edges_(&edges), scale_(scale), limits_(&limits) {}

  /// Returns false if time ran out. The duals are feasible either way.
  bool solve(const weight_survey<Weight>& survey) {
    const bool is_dense = survey.edge_count > blossom_tuning::dense_above * edges_->vertex_count();
    return is_dense ? solve_by_pricing(survey) : solve_whole();
  }

  primal_dual<Dual> state;
  std::uint64_t rounds = 1;

 private:
  template <class Visit>
  void for_each_useful_edge(Visit visit) const {
    edges_->for_each_edge([&visit, scale = scale_](vertex u, vertex v, Weight weight) {
      if (const Dual scaled = scale(weight); scaled > 0) visit(u, v, scaled);
    });
  }

  bool solve_whole() {
    arc_table<Dual> graph(edges_->vertex_count(), [&](auto add) { for_each_useful_edge(add); });
    local_order order(graph);
    if (!order.is_useful()) order = local_order(without_lightest_arcs<Dual>{&graph});
    if (order.is_useful()) graph = arc_table<Dual>(graph, order.old_names(), order.new_names());
    state = cold_start(graph);
    const bool is_optimal = optimise_matching(graph, state, *limits_, order.is_useful());
    if (order.is_useful()) restore_names(order, state);
    return is_optimal;
  }

  bool solve_by_pricing(const weight_survey<Weight>& survey) {
    std::vector<weighted_edge<Dual>> core;
    shortlist_promising(survey).append_to(core);
    for (;; ++rounds) {
      const arc_table<Dual> graph(edges_->vertex_count(), [&](auto add) {
        for (const auto& [u, v, weight] : core) add(u, v, weight);
      });
      if (rounds == 1) {
        state = cold_start(graph);
      } else {
        warm_start(graph, state);
      }
      if (!optimise_matching(graph, state, *limits_)) break;
      if (shortlist_uncovered().append_to(core) == 0) return true;
      if (limits_->spent()) break;
      if (rounds == blossom_tuning::rounds_before_relaxation) add_edges_of_relaxation(survey, core);
    }
    cover_all_edges();
    return false;
  }

  /// Ranks each edge by its weight less those of the heaviest edges at its ends. By weight alone,
  /// all vertices would list the same few heavy neighbours.
  [[nodiscard]] edge_shortlist<Dual> shortlist_promising(
      const weight_survey<Weight>& survey) const {
    std::vector<Dual> heaviest;
    heaviest.reserve(survey.heaviest.size());
    for (const Weight weight : survey.heaviest)
      heaviest.push_back(scale_(survey.sign * std::max(weight, survey.least)));
    edge_shortlist<Dual> list(edges_->vertex_count(), blossom_tuning::shortlist_places);
    for_each_useful_edge([&](vertex u, vertex v, Dual weight) {
      list.offer(u, v, weight, weight - heaviest[u] - heaviest[v]);
    });
    return list;
  }

  /// Where all vertices want the same few partners, each round of pricing gains little. The edges
  /// of least slack in the LP without blossoms then hold nearly all of the optimum.
  void add_edges_of_relaxation(const weight_survey<Weight>& survey,
                               std::vector<weighted_edge<Dual>>& core) const {
    const std::vector<double> duals = relaxed_duals(*edges_, survey, scale_.bonus() == 0, *limits_);
    if (duals.empty()) return;
    edge_shortlist<Dual> list(edges_->vertex_count(), 2 * blossom_tuning::shortlist_places);
    edges_->for_each_edge([&](vertex u, vertex v, Weight weight) {
      const double slack = duals[u] + duals[v] - static_cast<double>(survey.sign * weight);
      // The bits of doubles that are not negative have the same order as their values.
      if (const Dual scaled = scale_(weight); scaled > 0)
        list.offer(u, v, scaled, -(std::bit_cast<std::int64_t>(slack > 0 ? slack : 0.0) / 4));
    });
    list.append_to(core);
  }

  [[nodiscard]] edge_shortlist<Dual> shortlist_uncovered() const {
    const common_blossoms<Dual> blossoms(state.blossoms);
    edge_shortlist<Dual> list(edges_->vertex_count(), blossom_tuning::shortlist_places);
    for_each_useful_edge([&](vertex u, vertex v, Dual weight) {
      Dual excess = weight - state.duals[u] - state.duals[v];
      if (excess > 0 && !state.blossoms.empty())
        excess -= blossoms.sum(state.innermost[u], state.innermost[v]);
      if (excess > 0) list.offer(u, v, weight, excess);
    });
    return list;
  }

  /// Makes the duals of an unfinished search feasible for the edges outside the core too.
  void cover_all_edges() {
    state.dissolve_blossoms();
    for_each_useful_edge([&](vertex u, vertex v, Dual weight) {
      state.duals[u] = std::max<Dual>(state.duals[u], weight - state.duals[v]);
    });
  }

  const edge_stream<Weight>* edges_;
  weight_scale<Weight, Dual> scale_;
  budget* limits_;
};

}  // namespace graphopt::detail::match
