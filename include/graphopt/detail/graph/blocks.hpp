#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include <graphopt/detail/graph/compact_graph.hpp>

namespace graphopt::detail {

/// A part of a graph that meets the later parts in at most one vertex.
struct graph_block {
  std::vector<vertex> members;  ///< They are in rising order.
  vertex joint = no_vertex;     ///< The member, if any, that may also belong to a later part.
};

/// Finds the blocks, or biconnected components, of the edges that join equal labels in
/// `component`, by Hopcroft and Tarjan's depth-first search.
///
/// Boost's version needs a descriptor for each undirected edge, which a compact graph lacks.
class block_finder {
 public:
  block_finder(const adjacency& graph, const std::vector<vertex>& component)
      : graph_(&graph), component_(&component), depth_(component.size(), no_vertex) {}

  /// Each block comes after those that hang from it. O(n log n + m).
  std::vector<graph_block> blocks() && {
    for (const vertex root : graph_->vertices()) {
      if (depth_[root] != no_vertex) continue;
      enter(root);
      while (!path_.empty()) advance();
      unassigned_.clear();
    }
    return std::move(blocks_);
  }

 private:
  struct visit {
    vertex v = no_vertex;
    arc_index next_arc = 0;
    vertex low = 0;  ///< The least depth that an edge from its subtree reaches.
  };

  void enter(vertex v) {
    depth_[v] = static_cast<vertex>(path_.size());
    path_.push_back({v, graph_->first_arc(v), depth_[v]});
    unassigned_.push_back(v);
  }

  void advance() {
    visit& top = path_.back();
    if (top.next_arc == graph_->first_arc(top.v) + graph_->degree(top.v)) {
      leave();
      return;
    }
    const vertex head = graph_->head(top.next_arc++);
    if ((*component_)[head] != (*component_)[top.v]) return;
    if (depth_[head] == no_vertex) {
      enter(head);
    } else {
      top.low = std::min(top.low, depth_[head]);
    }
  }

  void leave() {
    const visit done = path_.back();
    path_.pop_back();
    if (path_.empty()) return;
    visit& parent = path_.back();
    parent.low = std::min(parent.low, done.low);
    if (done.low < depth_[parent.v]) return;
    graph_block block{{parent.v}, parent.v};
    while (block.members.back() != done.v) {
      block.members.push_back(unassigned_.back());
      unassigned_.pop_back();
    }
    std::sort(block.members.begin(), block.members.end());
    blocks_.push_back(std::move(block));
  }

  const adjacency* graph_;
  const std::vector<vertex>* component_;
  std::vector<vertex> depth_;
  std::vector<visit> path_;
  std::vector<vertex> unassigned_;  ///< The visited vertices that are in no block yet.
  std::vector<graph_block> blocks_;
};

}  // namespace graphopt::detail
