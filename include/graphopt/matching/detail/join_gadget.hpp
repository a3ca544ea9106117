#pragma once

// The graph whose perfect matchings are the T-joins of another, as `t_join_certificate` states it.
// An edge is in the join if its two nodes are matched. The cliques at a vertex can pair up any even
// number of the nodes that are left.

#include <algorithm>
#include <array>
#include <cstddef>
#include <tuple>
#include <utility>
#include <vector>

#include <graphopt/detail/containers/disjoint_sets.hpp>
#include <graphopt/detail/graph/structure.hpp>
#include <graphopt/matching/detail/kernels.hpp>
#include <graphopt/matching/detail/mates.hpp>

namespace graphopt::detail::match {

template <class Weight>
class join_gadget final : public edge_stream<Weight> {
 public:
  /// Throws `invalid_input` for a terminal that is listed twice.
  join_gadget(const edge_stream<Weight>& graph, const terminal_list& terminals)
      : edges_(graph.listed()), is_terminal_(graph.vertex_count()) {
    for (auto& [u, v, weight] : edges_) {
      if (v < u) std::swap(u, v);
    }
    std::sort(edges_.begin(), edges_.end(), [](const auto& a, const auto& b) {
      return std::tie(a.source, a.target, a.weight) < std::tie(b.source, b.target, b.weight);
    });
    constexpr std::size_t most_nodes_an_edge = 6;
    require_arc_indices(most_nodes_an_edge * edges_.size() + graph.vertex_count());
    const auto [first_end, ends] = rows_of(graph.vertex_count(), [&](auto add) {
      for (const vertex i : indices(edges_.size())) {
        add(edges_[i].source, 2 * i);
        add(edges_[i].target, 2 * i + 1);
      }
    });
    mark_terminals(terminals, first_end);
    node_count_ = static_cast<vertex>(ends.size());
    std::vector<vertex> listed;
    for (const vertex v : indices(graph.vertex_count())) {
      listed.assign(ends.begin() + first_end[v], ends.begin() + first_end[v + 1]);
      add_cliques(listed, is_terminal_[v]);
    }
    this->set_shape({.vertex_count = node_count_});
    this->context() = graph.context();
  }

  /// Throws `infeasible` if a component has an odd number of terminals.
  void require_even_components() const {
    disjoint_sets components(is_terminal_.size());
    for (const auto& edge : edges_) components.unite(edge.source, edge.target);
    std::vector<vertex> unpaired(is_terminal_.size(), no_vertex);
    for (const vertex v : indices(is_terminal_.size())) {
      vertex& waiting = unpaired[components.find(v)];
      if (is_terminal_[v]) waiting = waiting == no_vertex ? v : no_vertex;
    }
    for (const vertex v : unpaired) {
      if (v != no_vertex)
        throw infeasible("the component of {} has an odd number of terminals", {v});
    }
  }

  /// Returns the T-join that a perfect matching stands for.
  [[nodiscard]] pair_list join_of(const pair_list& matched) const {
    pair_list join;
    for (const auto& [a, b] : matched) {
      if (a / 2 == b / 2 && a / 2 < edges_.size())
        join.emplace_back(edges_[a / 2].source, edges_[a / 2].target);
    }
    return join;
  }

  /// Returns a perfect matching that stands for `join`. Throws `invalid_solution` if that is none.
  [[nodiscard]] pair_list matching_of(const pair_list& join) const {
    std::vector<bool> is_matched(node_count_);
    std::vector<bool> is_odd(is_terminal_.size());
    pair_list matched;
    const auto match = [&](vertex a, vertex b) {
      is_matched[a] = is_matched[b] = true;
      matched.emplace_back(a, b);
    };
    for (const auto& [u, v] : join) {
      const vertex i = lightest_unused(std::minmax(u, v), is_matched);
      match(2 * i, 2 * i + 1);
      is_odd[u].flip();
      is_odd[v].flip();
    }
    for (const vertex v : indices(is_odd.size())) {
      if (is_odd[v] != is_terminal_[v])
        throw invalid_solution(
            is_odd[v] ? "vertex {} is no terminal, but meets an odd number of the edges"
                      : "terminal {} meets an even number of the edges",
            {v});
    }
    for (const auto& [nodes, link] : cliques_) {
      vertex waiting = no_vertex;
      for (const vertex node : nodes) {
        if (node == no_vertex || is_matched[node]) continue;
        if (waiting == no_vertex) {
          waiting = node;
        } else {
          match(std::exchange(waiting, no_vertex), node);
        }
      }
      if (waiting != no_vertex) match(waiting, link);
    }
    return matched;
  }

 private:
  static constexpr std::size_t clique_size = 4;

  struct clique {
    std::array<vertex, clique_size> nodes{no_vertex, no_vertex, no_vertex, no_vertex};
    vertex link =
        no_vertex;  ///< The last of the nodes has an edge to this one, in the next clique.
  };

  void mark_terminals(const terminal_list& terminals, const std::vector<arc_index>& first_end) {
    if (!terminals) {
      for (const vertex v : indices(is_terminal_.size()))
        is_terminal_[v] = (first_end[v + 1] - first_end[v]) % 2 == 1;
      return;
    }
    for (const vertex v : *terminals) {
      if (is_terminal_[v]) throw invalid_input("terminal {} is listed twice", {v});
      is_terminal_[v] = true;
    }
  }

  /// `listed` holds a vertex's ends of the edges.
  void add_cliques(std::vector<vertex>& listed, bool is_terminal) {
    if ((listed.size() % 2 == 1) != is_terminal) listed.push_back(node_count_++);
    while (listed.size() > clique_size) {
      clique& added = cliques_.emplace_back();
      std::copy(listed.end() - (clique_size - 1), listed.end(), added.nodes.begin());
      listed.resize(listed.size() - (clique_size - 1));
      added.nodes.back() = node_count_++;
      listed.push_back(added.link = node_count_++);
    }
    std::copy(listed.begin(), listed.end(), cliques_.emplace_back().nodes.begin());
  }

  [[nodiscard]] vertex lightest_unused(vertex_pair ends,
                                       const std::vector<bool>& is_matched) const {
    const auto ends_of = [](const weighted_edge<Weight>& edge) {
      return vertex_pair(edge.source, edge.target);
    };
    const auto first =
        static_cast<vertex>(std::ranges::lower_bound(edges_, ends, {}, ends_of) - edges_.begin());
    vertex i = first;
    for (; i < edges_.size() && ends_of(edges_[i]) == ends; ++i) {
      if (!is_matched[2 * std::size_t{i}]) return i;
    }
    throw invalid_solution(i == first ? "no edge joins {} and {}"
                                      : "{} and {} are listed more often than edges join them",
                           {ends.first, ends.second});
  }

  void deal(typename edge_stream<Weight>::sink take, loops /*rule*/) const override {
    typename edge_stream<Weight>::chunk_buffer buffer(take);
    for (const vertex i : indices(edges_.size())) buffer.add(2 * i, 2 * i + 1, edges_[i].weight);
    for (const auto& [nodes, link] : cliques_) {
      for (std::size_t i = 1; i < clique_size && nodes[i] != no_vertex; ++i) {
        for (std::size_t j = 0; j < i; ++j) buffer.add(nodes[j], nodes[i], 0);
      }
      if (link != no_vertex) buffer.add(nodes.back(), link, 0);
    }
    buffer.flush();
  }

  std::vector<weighted_edge<Weight>> edges_;
  std::vector<bool> is_terminal_;
  std::vector<clique> cliques_;
  vertex node_count_ = 0;
};

}  // namespace graphopt::detail::match
