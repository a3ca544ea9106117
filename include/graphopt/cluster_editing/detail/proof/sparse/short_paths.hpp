#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include <graphopt/cluster_editing/detail/proof/sparse/support_graph.hpp>
#include <graphopt/detail/containers/min_heap.hpp>

namespace graphopt::detail::editing {

/// Dijkstra's search in a `support_graph`, a vertex at a time. It prefers the paths that are
/// shortest with their tolls, and limits their lengths without them. Starting anew takes O(1).
class short_paths {
 public:
  /// The best path so far from the root to a vertex.
  struct mark {
    std::uint32_t search = 0;  ///< The last search that reached the vertex.
    vertex previous = no_vertex;
    float length = 0;
    float with_tolls = 0;
    const support_graph::link* way_in = nullptr;
  };

  /// The steps of work in reading one link.
  static constexpr std::size_t link_work = 3;

  explicit short_paths(const support_graph& support)
      : support_(&support), marks_(support.vertex_count()) {}

  void start(vertex root) {
    marks_[root] = {++search_};
    frontier_.clear();
    frontier_.push(0, root);
  }

  [[nodiscard]] bool is_exhausted() const { return frontier_.empty(); }
  [[nodiscard]] bool has_reached(vertex v) const { return marks_[v].search == search_; }
  [[nodiscard]] const mark& operator[](vertex v) const { return marks_[v]; }
  [[nodiscard]] vertex nearest() const { return frontier_.top().second; }

  /// Takes the nearest vertex off the frontier. Returns nothing if a shorter path has settled it.
  std::optional<vertex> take_nearest() {
    const auto [key, v] = frontier_.pop();
    return key > marks_[v].with_tolls ? std::nullopt : std::optional(v);
  }

  /// Extends the path to `tail` by each link that keeps it shorter than `reach`.
  void relax_links(vertex tail, float reach) {
    const mark from = marks_[tail];
    for (const support_graph::link& next : support_->links(tail)) {
      const float length = from.length + 1 - next.together;
      if (length >= reach) continue;
      const float with_tolls = next.extend(from.with_tolls);
      if (has_reached(next.head) && marks_[next.head].with_tolls <= with_tolls) continue;
      marks_[next.head] = {search_, tail, length, with_tolls, &next};
      frontier_.push(with_tolls, next.head);
    }
  }

  /// Appends the path from `v` back to the root.
  void append_way_back(vertex v, std::vector<vertex>& way) const {
    for (; v != no_vertex; v = marks_[v].previous) way.push_back(v);
  }

 private:
  const support_graph* support_;
  std::vector<mark> marks_;
  min_heap<float, vertex> frontier_;  ///< Its keys are lengths with tolls.
  std::uint32_t search_ = 0;
};

}  // namespace graphopt::detail::editing
