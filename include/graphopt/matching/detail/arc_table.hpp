#pragma once

#include <cstddef>
#include <numeric>
#include <span>
#include <vector>

#include <graphopt/detail/graph/compress.hpp>
#include <graphopt/detail/machine.hpp>

namespace graphopt::detail::match {

/// An undirected graph in compressed rows, for the matching searches. Their time goes on cache
/// misses, so unlike a compact graph it keeps each weight beside its head. It neither sorts its
/// rows nor merges parallel arcs.
template <class Value>
class arc_table {
 public:
#pragma pack(push, 4)
  struct arc {
    Value weight;
    vertex head;
  };
#pragma pack(pop)

  /// `list_edges(add)` calls `add(u, v, weight)` on each edge, and is called twice.
  template <class ListEdges>
  arc_table(vertex vertex_count, ListEdges list_edges)
      : row_starts_(std::size_t{vertex_count} + 2) {
    // Counts sit two places ahead, so that filling a row leaves its end where the next one starts.
    std::size_t arc_count = 0;
    list_edges([&](vertex u, vertex v, Value /*weight*/) {
      ++row_starts_[std::size_t{u} + 2];
      ++row_starts_[std::size_t{v} + 2];
      arc_count += 2;
    });
    require_arc_indices(arc_count);
    std::partial_sum(row_starts_.begin(), row_starts_.end(), row_starts_.begin());
    resize_large(arcs_, arc_count);
    list_edges([&](vertex u, vertex v, Value weight) {
      arcs_[row_starts_[u + 1]++] = {weight, v};
      arcs_[row_starts_[v + 1]++] = {weight, u};
    });
    row_starts_.pop_back();
  }

  /// Copies `other` under new names. The two lists are inverse permutations.
  arc_table(const arc_table& other, std::span<const vertex> old_name,
            std::span<const vertex> new_name) {
    row_starts_.reserve(old_name.size() + 1);
    row_starts_.push_back(0);
    for (const vertex v : old_name) row_starts_.push_back(row_starts_.back() + other.degree(v));
    resize_large(arcs_, other.arc_count());
    arc* next = arcs_.data();
    for (std::size_t i = 0; i < old_name.size(); ++i) {
      if (i + 2 * lead < old_name.size()) other.prefetch_row_start(old_name[i + 2 * lead]);
      if (i + lead < old_name.size()) other.prefetch_row(old_name[i + lead]);
      for (const arc& each : other.arcs(old_name[i])) *next++ = {each.weight, new_name[each.head]};
    }
  }

  template <class Visit>
  void for_each_neighbour(vertex v, Visit visit) const {
    for (const auto& each : arcs(v)) visit(each.head);
  }

  void prefetch_row_start(vertex v) const { prefetch(&row_starts_[v]); }
  /// Fetches the two ends of a row, which for most rows is all of it.
  void prefetch_row(vertex v) const {
    prefetch(arcs(v).data());
    prefetch(arcs(v).data() + degree(v));
  }

  [[nodiscard]] vertex vertex_count() const { return static_cast<vertex>(row_starts_.size() - 1); }
  [[nodiscard]] index_range vertices() const { return indices(vertex_count()); }
  [[nodiscard]] std::size_t arc_count() const { return arcs_.size(); }
  [[nodiscard]] vertex degree(vertex v) const { return row_starts_[v + 1] - row_starts_[v]; }
  [[nodiscard]] std::span<const arc> arcs(vertex v) const {
    return {arcs_.data() + row_starts_[v], degree(v)};
  }

 private:
  /// A copy fetches each row `lead` turns ahead, and its start twice as early.
  static constexpr std::size_t lead = 8;

  std::vector<arc_index> row_starts_;
  std::vector<arc> arcs_;
};

}  // namespace graphopt::detail::match
