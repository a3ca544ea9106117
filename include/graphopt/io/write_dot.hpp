#pragma once

// A solution coloured on its graph, ready for Graphviz. Nodes are numbered and carry their names
// as labels, since a DOT id cannot hold every name. All are O((n + m) log n).

#include <array>
#include <cstddef>
#include <cstdint>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include <graphopt/core/edge_list_graph.hpp>
#include <graphopt/detail/graph/partition.hpp>
#include <graphopt/detail/graph/structure.hpp>
#include <graphopt/io/detail/solutions.hpp>

namespace graphopt::io {
namespace detail {

/// A graph's vertices and edges, some of them coloured by group.
class drawing {
 public:
  template <class Graph>
  explicit drawing(const Graph& graph)
      : graph_(graphopt::detail::structure_of(graphopt::detail::adapted_graph(graph))),
        directed_(!undirected_graph<Graph>),
        vertex_group_(graph_.vertex_count(), no_group),
        arc_group_(graph_.arc_count(), no_group) {}

  [[nodiscard]] const graphopt::detail::adjacency& graph() const { return graph_; }

  void colour(vertex v, std::size_t group) { vertex_group_.at(v) = group; }

  /// Colours an edge and both of its ends.
  void colour(vertex u, vertex v, std::size_t group) {
    colour(u, group);
    colour(v, group);
    if (!directed_ && u > v) std::swap(u, v);
    if (const auto arc = graph_.find_arc(u, v)) arc_group_[*arc] = group;
  }

  void write(std::ostream& out, const vertex_names& names) const {
    out << (directed_ ? "digraph" : "graph") << " solution {\n"
        << "  graph [overlap=false, outputorder=edgesfirst];\n"
        << "  node [style=filled, fillcolor=white, color=gray50, fontname=Helvetica];\n"
        << "  edge [color=gray75];\n";
    for (const vertex v : graph_.vertices()) {
      out << "  " + id(v, names) + " [label=" + label(names[v]);
      if (vertex_group_[v] != no_group)
        out << ", fillcolor=" << palette[vertex_group_[v] % palette.size()];
      out << "];\n";
    }
    for (const vertex u : graph_.vertices()) {
      for (const arc_index arc : graph_.arcs(u)) {
        if (!directed_ && u > graph_.head(arc)) continue;
        out << "  " + id(u, names) + (directed_ ? " -> " : " -- ") + id(graph_.head(arc), names);
        if (arc_group_[arc] != no_group)
          out << " [penwidth=3, color=" << palette[arc_group_[arc] % palette.size()] << ']';
        out << ";\n";
      }
    }
    out << "}\n";
  }

 private:
  static constexpr std::size_t no_group = ~std::size_t{0};

  /// These colours are light enough for black text.
  static constexpr auto palette =
      std::to_array<std::string_view>({"skyblue2", "orange", "palegreen3", "salmon", "plum3",
                                       "gold2", "aquamarine3", "pink2", "tan", "olivedrab3"});

  static std::string id(vertex v, const vertex_names& names) {
    return names.are_numbers() ? names[v] : 'v' + std::to_string(v);
  }

  /// Quotes a name, and escapes the backslash codes and HTML entities that Graphviz would read.
  static std::string label(const std::string& name) {
    std::string quoted = "\"";
    for (const char c : name) {
      if (c == '"' || c == '\\' || c == '\n') quoted += '\\';
      quoted += c == '\n' ? 'n' : c;
      if (c == '&') quoted += "amp;";
    }
    return quoted + '"';
  }

  graphopt::detail::adjacency graph_;
  bool directed_;
  std::vector<std::size_t> vertex_group_;
  std::vector<std::size_t> arc_group_;
};

}  // namespace detail

/// Gives each path a colour.
template <class Weight, class Direction>
void write_dot(std::ostream& out, const edge_list_graph<Weight, Direction>& graph,
               const path_partition<std::uint32_t>& solution, const vertex_names& names) {
  detail::drawing picture(graph);
  for (std::size_t group = 0; group < solution.paths.size(); ++group) {
    const auto& path = solution.paths[group];
    for (std::size_t i = 0; i < path.size(); ++i)
      picture.colour(path[i == 0 ? 0 : i - 1], path[i], group);
  }
  picture.write(out, names);
}

/// Gives each pair a colour.
template <class Weight>
void write_dot(std::ostream& out, const edge_list_graph<Weight>& graph,
               const matching<std::uint32_t>& solution, const vertex_names& names) {
  detail::drawing picture(graph);
  std::size_t group = 0;
  for (const auto& [u, v] : solution.pairs) picture.colour(u, v, group++);
  picture.write(out, names);
}

/// Gives each cluster a colour, and leaves the edges between clusters in grey.
template <class Weight>
void write_dot(std::ostream& out, const edge_list_graph<Weight>& graph,
               const clustering<std::uint32_t>& solution, const vertex_names& names) {
  detail::drawing picture(graph);
  const auto label =
      graphopt::detail::part_of_each_vertex(solution.clusters, graph.vertex_count(), "cluster");
  for (const std::uint32_t u : picture.graph().vertices()) {
    picture.colour(u, label[u]);
    for (const std::uint32_t v : picture.graph().neighbours(u)) {
      if (label[u] == label[v]) picture.colour(u, v, label[u]);
    }
  }
  picture.write(out, names);
}

/// Draws the tree in one colour.
template <class Weight, class Objective>
void write_dot(std::ostream& out, const edge_list_graph<Weight>& graph,
               const routing_tree<std::uint32_t, Objective>& solution, const vertex_names& names) {
  detail::drawing picture(graph);
  for (const std::uint32_t v : solution.vertices) picture.colour(v, 0);
  for (const auto& [u, v] : solution.edges) picture.colour(u, v, 0);
  picture.write(out, names);
}

}  // namespace graphopt::io
