#pragma once

// Finds the arcs of a directed graph that stand for the same undirected edge.

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numeric>
#include <tuple>
#include <type_traits>
#include <vector>

#include <graphopt/detail/graph/edge_maps.hpp>
#include <graphopt/detail/graph/numbering.hpp>
#include <graphopt/detail/scramble.hpp>

namespace graphopt::detail {

/// Two arcs are twins if each is the other reversed. Of parallel arcs, each has at most one twin.
/// The arc that leads to the lower vertex is the "repeat". It takes two bits for each arc.
class arc_twins {
 public:
  template <class Graph>
  explicit arc_twins(const Graph& graph) {
    const numbering names(graph);
    std::uint64_t imbalance = 0;
    for_each_arc(graph, names, [&](std::size_t /*place*/, vertex u, vertex v, const auto& /*arc*/) {
      imbalance += signed_hash(u, v, 0);
      is_repeat_.push_back(u > v);
      has_twin_.push_back(u != v);
    });
    if (imbalance != 0)
      mark_twins(sorted_arcs(graph, names, [](const auto& /*arc*/) { return 0.0; }));
    repeats_ = static_cast<std::size_t>(std::count(is_repeat_.begin(), is_repeat_.end(), true));
  }

  /// `place` is the position of an arc in `edges(graph)`.
  [[nodiscard]] bool is_repeat(std::size_t place) const { return is_repeat_[place]; }
  [[nodiscard]] std::size_t edge_count() const { return is_repeat_.size() - repeats_; }

  /// Throws `invalid_input` if twins differ in weight by more than the rounding of their type.
  template <class Graph, class Map>
  void require_equal_weights(const Graph& graph, const numbering<vertex_of<Graph>>& names,
                             const Map& weights) const {
    using given = edge_value_of<Map, Graph>;
    const auto weight_of = [&](const auto& arc) {
      return static_cast<double>(read_edge(graph, weights, arc));
    };
    std::uint64_t imbalance = 0;
    for_each_arc(graph, names, [&](std::size_t place, vertex u, vertex v, const auto& arc) {
      if (has_twin_[place])
        imbalance += signed_hash(u, v, std::bit_cast<std::uint64_t>(weight_of(arc)));
    });
    if (imbalance == 0) return;
    std::vector<sorted_arc> arcs = sorted_arcs(graph, names, weight_of);
    std::erase_if(arcs, [&](const sorted_arc& arc) { return !has_twin_[arc.place]; });
    for_each_twin(arcs, [](const sorted_arc& first, const sorted_arc& second) {
      const double rounding =
          roundings_allowed * static_cast<double>(std::numeric_limits<given>::epsilon());
      if (std::abs(first.weight - second.weight) <= rounding * std::abs(first.weight)) return;
      throw invalid_input(
          "the arcs between {} and {} have different weights, and so are not one undirected edge",
          {first.low, first.high});
    });
  }

 private:
  /// A symmetric matrix that was computed twice over may differ in its last few bits.
  static constexpr double roundings_allowed = 16;

  struct sorted_arc {
    vertex low;
    vertex high;
    bool leads_down;
    double weight;
    std::size_t place;
  };

  template <class Graph, class Names, class Visit>
  static void for_each_arc(const Graph& graph, const Names& names, Visit visit) {
    std::size_t place = 0;
    for (auto [next, end] = edges(graph); next != end; ++next) {
      const edge_of<Graph> arc = *next;
      visit(place++, names.number(source(arc, graph)), names.number(target(arc, graph)), arc);
    }
  }

  /// The hashes of twins with the same `extra` cancel, so a symmetric graph needs no sorting.
  static std::uint64_t signed_hash(vertex u, vertex v, std::uint64_t extra) {
    if (u == v) return 0;
    const std::uint64_t ends =
        std::uint64_t{std::min(u, v)} << std::numeric_limits<vertex>::digits | std::max(u, v);
    const std::uint64_t hash = scramble(scramble(ends) + extra);
    return u < v ? hash : 0 - hash;
  }

  /// Sorts by a count at the lower end, and then within each.
  template <class Graph, class Names, class WeightOf>
  static std::vector<sorted_arc> sorted_arcs(const Graph& graph, const Names& names,
                                             WeightOf weight_of) {
    std::vector<std::size_t> ends(std::size_t{names.size()} + 1);
    for_each_arc(graph, names, [&](std::size_t /*place*/, vertex u, vertex v, const auto& /*arc*/) {
      ++ends[std::min(u, v) + 1];
    });
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    std::vector<sorted_arc> arcs(ends.back());
    for_each_arc(graph, names, [&](std::size_t place, vertex u, vertex v, const auto& arc) {
      const double weight = weight_of(arc);
      if (!is_finite(weight))
        throw invalid_input("the weight between {} and {} is NaN or infinite", {u, v});
      arcs[ends[std::min(u, v)]++] = {std::min(u, v), std::max(u, v), u > v, weight, place};
    });
    for (const vertex low : indices(names.size())) {
      std::sort(arcs.data() + (low == 0 ? 0 : ends[low - 1]), arcs.data() + ends[low],
                [](const sorted_arc& a, const sorted_arc& b) {
                  return std::tie(a.high, a.leads_down, a.weight, a.place) <
                         std::tie(b.high, b.leads_down, b.weight, b.place);
                });
    }
    return arcs;
  }

  template <class Visit>
  static void for_each_twin(const std::vector<sorted_arc>& arcs, Visit visit) {
    for (std::size_t first = 0, end = 0; first < arcs.size(); first = end) {
      std::size_t down = first;
      for (; end < arcs.size() && arcs[end].low == arcs[first].low &&
             arcs[end].high == arcs[first].high;
           ++end)
        down += arcs[end].leads_down ? 0 : 1;
      for (std::size_t i = 0; i < std::min(down - first, end - down); ++i)
        visit(arcs[first + i], arcs[down + i]);
    }
  }

  void mark_twins(const std::vector<sorted_arc>& arcs) {
    is_repeat_.assign(arcs.size(), false);
    has_twin_.assign(arcs.size(), false);
    for_each_twin(arcs, [&](const sorted_arc& first, const sorted_arc& second) {
      has_twin_[first.place] = has_twin_[second.place] = is_repeat_[second.place] = true;
    });
  }

  std::vector<bool> is_repeat_;
  std::vector<bool> has_twin_;
  std::size_t repeats_ = 0;
};

}  // namespace graphopt::detail
