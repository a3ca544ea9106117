#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <numeric>
#include <type_traits>
#include <utility>
#include <vector>

#include <graphopt/core/concepts.hpp>
#include <graphopt/core/errors.hpp>
#include <graphopt/detail/graph/descriptor_traits.hpp>
#include <graphopt/detail/graph/index_range.hpp>
#include <graphopt/detail/scramble.hpp>

namespace graphopt::detail {

/// Numbers a graph's vertices in the order of `vertices(graph)`, and translates both ways.
///
/// It never reads `vertex_index` or `num_vertices`: on `listS` the index is missing or not filled
/// in, and `filtered_graph` reports the counts of the graph beneath it.
template <class Descriptor>
class numbering {
 public:
  template <class Graph>
  explicit numbering(const Graph& graph) {
    for (auto [v, end] = vertices(graph); v != end; ++v) {
      if (descriptors_.size() + 1 == no_vertex) {
        throw too_large("the graph has more vertices than 32-bit indices can number");
      }
      if constexpr (std::is_integral_v<Descriptor>) {
        is_identity_ = is_identity_ && static_cast<std::size_t>(*v) == descriptors_.size();
      }
      descriptors_.push_back(*v);
    }
    if (is_identity_) {
      identical_count_ = size();
      return;
    }
    if constexpr (searches_by_order) {
      slots_.resize(descriptors_.size());
      std::iota(slots_.begin(), slots_.end(), vertex{0});
      std::sort(slots_.begin(), slots_.end(),
                [this](vertex a, vertex b) { return descriptors_[a] < descriptors_[b]; });
    } else {
      slots_.assign(2 * std::bit_ceil(descriptors_.size()), no_vertex);
      for (const vertex v : indices(size())) slots_[slot_of(descriptors_[v])] = v;
    }
  }

  [[nodiscard]] vertex size() const { return static_cast<vertex>(descriptors_.size()); }

  [[nodiscard]] Descriptor descriptor(vertex v) const { return descriptors_[v]; }

  /// Returns the number of `v`. If `v` is not in the graph this throws `invalid_solution`, since
  /// only a user's solution can hold such a vertex.
  [[nodiscard]] vertex number(const Descriptor& v) const {
    if constexpr (std::is_integral_v<Descriptor>) {
      if (static_cast<std::size_t>(v) < identical_count_) return static_cast<vertex>(v);
    }
    return look_up(v);
  }

  /// Returns the descriptors for a list of vertices, of pairs of them, or of lists of them.
  template <class Item>
  [[nodiscard]] auto descriptors(const std::vector<Item>& items) const {
    return translate<vertex>(items, [this](vertex v) { return descriptor(v); });
  }

  /// Does the inverse of `descriptors`.
  template <class Item>
  [[nodiscard]] auto numbers(const std::vector<Item>& items) const {
    return translate<Descriptor>(items, [this](const Descriptor& v) { return number(v); });
  }

 private:
  static constexpr bool searches_by_order = !hashable<Descriptor> && ordered<Descriptor>;

  /// Finds the slot that holds the number of `v`, or the empty one where it would go, by linear
  /// probing. `std::unordered_map` is slower both to compile and to run.
  [[nodiscard]] std::size_t slot_of(const Descriptor& v) const {
    std::size_t slot = scramble(hash_of(v)) & (slots_.size() - 1);
    while (slots_[slot] != no_vertex && !(descriptors_[slots_[slot]] == v))
      slot = (slot + 1) & (slots_.size() - 1);
    return slot;
  }

  [[nodiscard]] vertex look_up(const Descriptor& v) const {
    if constexpr (searches_by_order) {
      const auto found = std::partition_point(slots_.begin(), slots_.end(),
                                              [&](vertex u) { return descriptors_[u] < v; });
      if (found != slots_.end() && !(v < descriptors_[*found])) return *found;
    } else if (!is_identity_) {
      if (const vertex found = slots_[slot_of(v)]; found != no_vertex) return found;
    }
    throw invalid_solution("the solution holds a vertex that is not in the graph");
  }

  template <class From, class Item, class Rename>
  static auto translate(const Item& item, const Rename& rename) {
    if constexpr (std::is_same_v<Item, From>) {
      return rename(item);
    } else if constexpr (std::is_same_v<Item, std::pair<From, From>>) {
      return std::pair(rename(item.first), rename(item.second));
    } else {
      std::vector<decltype(translate<From>(item.front(), rename))> translated;
      translated.reserve(item.size());
      for (const auto& element : item) translated.push_back(translate<From>(element, rename));
      return translated;
    }
  }

  std::vector<Descriptor> descriptors_;
  bool is_identity_ = std::is_integral_v<Descriptor>;
  vertex identical_count_ = 0;  ///< The descriptors below this are their own numbers.
  /// The numbers, as a hash table or sorted by descriptor. It is empty if they are the identity.
  std::vector<vertex> slots_;
};

template <listable_graph Graph>
numbering(const Graph&) -> numbering<vertex_of<Graph>>;

}  // namespace graphopt::detail
