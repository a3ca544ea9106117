#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include <graphopt/detail/search/budget.hpp>
#include <graphopt/matching/detail/capacitated/edge_choice.hpp>
#include <graphopt/matching/detail/primal_dual.hpp>

namespace graphopt::detail::match {

/// Finds duals near the optimum by coordinate descent, at a cost that does not depend on the
/// capacities.
///
/// The "offer" of an edge to a vertex is its weight less the dual of its other end. The best dual
/// for a vertex of capacity b is a threshold that just b offers pass, and each sweep moves every
/// vertex there in turn. Where a whole side of the graph must drift a long way, that alone would
/// creep, so the duals keep their speed from one sweep to the next, as in Nesterov's method.
template <class Dual>
class threshold_sweeps {
 public:
  /// No vertex with edges may have capacity 0.
  threshold_sweeps(edge_choice<Dual>& graph, const std::vector<vertex>& capacities)
      : graph_(&graph), capacities_(&capacities), duals_(graph.vertex_count()) {
    std::size_t longest_row = 0;
    for (const vertex v : graph.vertices()) {
      longest_row = std::max(longest_row, graph.arcs(v).size());
      for (const auto& arc : graph.arcs(v)) duals_[v] = std::max<Dual>(duals_[v], arc.weight / 2);
    }
    before_ = duals_;
    higher_.resize(longest_row);
    lower_.resize(longest_row);
  }

  /// The number of edges by which the duals missed all the capacities together in the last sweep.
  [[nodiscard]] std::size_t misfit() const { return misfit_; }

  /// Does that many sweeps, or fewer if the duals fit. It ignores which edges are chosen.
  void run(std::size_t count, pacer& pace) {
    for (; count > 0 && misfit_ > 0 && !pace.spent(); --count) {
      for (const vertex v : graph_->vertices()) {
        const Dual step = duals_[v] - std::exchange(before_[v], duals_[v]);
        const Dual kept = age_ == 0 ? Dual{0} : step - step / (age_ + inertia_lag) * inertia_lag;
        duals_[v] = std::max<Dual>(duals_[v] + kept, 0);
      }
      const std::size_t previous = std::exchange(misfit_, sweep(duals_, pace));
      age_ = misfit_ > previous ? age_ / 2 : age_ + 1;
    }
  }

  /// Returns duals, and chooses afresh the edges that they leave uncovered and tight ones that fit.
  std::vector<Dual> choose_edges(pacer& pace) {
    std::vector<Dual> duals = duals_;
    if (misfit_ > 0) sweep(duals, pace);
    // Raising a dual only lowers the offers to other vertices, so one pass ends all overbooking.
    for (const vertex v : graph_->vertices())
      duals[v] = std::max(duals[v], rank_offers(v, duals).rejected);
    const auto slack = [&](vertex u, const auto& arc) -> Dual {
      return duals[u] + duals[arc.head] - arc.weight;
    };
    graph_->drop_all();
    graph_->choose_greedily([&](vertex u, const auto& arc) { return slack(u, arc) < 0; });
    graph_->choose_greedily(
        [&](vertex u, const auto& arc) { return duals[u] > 0 && slack(u, arc) == 0; });
    return duals;
  }

 private:
  /// After k sweeps the duals keep k / (k + 3) of their speed, which is Nesterov's schedule.
  static constexpr int inertia_lag = 3;
  /// A heap finds the best few offers faster than a partition does, if at most one offer in
  /// `heap_share` is wanted.
  static constexpr std::size_t heap_share = 8;

  /// The worst offer that a vertex has room for, and the best that it has not. Neither is below 0.
  struct cutoff_offers {
    Dual accepted = 0;
    Dual rejected = 0;
    std::size_t misfit = 0;  ///< The edges by which its present dual misses its capacity.
  };

  /// Returns the sum of the misfits that it met.
  std::size_t sweep(std::vector<Dual>& duals, pacer& pace) {
    std::size_t total = 0;
    for (const vertex v : graph_->vertices()) {
      if (pace.spent(graph_->arcs(v).size())) break;
      const auto [accepted, rejected, misfit] = rank_offers(v, duals);
      duals[v] = rejected == 0 ? rejected : (accepted + rejected) / 2;
      total += misfit;
    }
    return total;
  }

  /// Splits the offers at the present dual. The cutoff is then among the few that are nearest to
  /// it.
  cutoff_offers rank_offers(vertex v, const std::vector<Dual>& duals) {
    const std::size_t capacity = (*capacities_)[v];
    if (graph_->arcs(v).size() <= capacity) return {};
    const Dual dual = duals[v];
    std::size_t above = 0;
    std::size_t others = 0;
    std::size_t tight = 0;
    Dual least_above = never<Dual>;
    Dual most_other = 0;
    for (const auto& arc : graph_->arcs(v)) {
      const Dual offer = std::max<Dual>(arc.weight - duals[arc.head], 0);
      const bool is_above = offer > dual;
      higher_[above] = lower_[others] = offer;
      above += static_cast<std::size_t>(is_above);
      others += static_cast<std::size_t>(!is_above);
      tight += static_cast<std::size_t>(offer == dual);
      least_above = std::min(least_above, is_above ? offer : never<Dual>);
      most_other = std::max(most_other, is_above ? Dual{0} : offer);
    }
    if (above == capacity) return {least_above, most_other};
    if (above > capacity) {
      const auto [rejected, accepted] =
          around_rank({higher_.data(), above}, above - capacity, std::less<>());
      return {accepted, rejected, above - capacity};
    }
    if (above + tight > capacity) return {dual, dual};
    const auto [accepted, rejected] =
        around_rank({lower_.data(), others}, capacity - above, std::greater<>());
    return {accepted, rejected, capacity - above - tight};
  }

  /// Returns the last of the first `count` offers in this order, and the one after it.
  template <class Order>
  static std::pair<Dual, Dual> around_rank(std::span<Dual> offers, std::size_t count, Order order) {
    const auto next = offers.begin() + static_cast<std::ptrdiff_t>(count);
    if (count * heap_share <= offers.size()) {
      std::partial_sort(offers.begin(), next + 1, offers.end(), order);
    } else {
      std::nth_element(offers.begin(), next, offers.end(), order);
    }
    return {*std::max_element(offers.begin(), next, order), *next};
  }

  edge_choice<Dual>* graph_;
  const std::vector<vertex>* capacities_;
  std::vector<Dual> duals_;
  std::vector<Dual> before_;  ///< The duals one sweep earlier.
  std::size_t misfit_ = std::numeric_limits<std::size_t>::max();
  int age_ = 0;  ///< The sweeps over which the duals have gathered speed.
  std::vector<Dual> higher_;
  std::vector<Dual> lower_;
};

}  // namespace graphopt::detail::match
