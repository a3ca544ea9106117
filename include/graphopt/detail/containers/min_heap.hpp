#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace graphopt::detail {

/// The queue of the searches in Dijkstra's manner. An entry is a key and what it ranks. A key is
/// never lowered: the caller pushes another entry, and skips the stale one when it comes up.
///
/// Each node has four children, which share a cache line or two. On a large graph that halves the
/// misses of `std::priority_queue`, which also cannot be cleared or read without losing its memory.
template <class Key, class Item>
class min_heap {
 public:
  using entry = std::pair<Key, Item>;

  [[nodiscard]] bool empty() const { return entries_.empty(); }
  [[nodiscard]] const entry& top() const { return entries_.front(); }
  [[nodiscard]] const std::vector<entry>& entries() const { return entries_; }
  void clear() { entries_.clear(); }

  void push(Key key, Item item) {
    entries_.emplace_back();
    lift({std::move(key), std::move(item)}, entries_.size() - 1);
  }

  /// Removes the least entry, and returns it. Of equal keys, the least item comes first.
  entry pop() {
    const entry least = top();
    const entry last = entries_.back();
    entries_.pop_back();
    if (entries_.empty()) return least;
    // The last entry mostly belongs near the bottom, so the hole sinks all the way before it is
    // filled.
    std::size_t hole = 0;
    for (std::size_t first = 1; first < entries_.size(); first = arity * hole + 1) {
      std::size_t child = first;
      for (std::size_t other = first + 1; other < std::min(first + arity, entries_.size()); ++other)
        child = entries_[other] < entries_[child] ? other : child;
      entries_[std::exchange(hole, child)] = entries_[child];
    }
    lift(last, hole);
    return least;
  }

 private:
  static constexpr std::size_t arity = 4;

  void lift(const entry& placed, std::size_t hole) {
    for (; hole > 0 && placed < entries_[(hole - 1) / arity]; hole = (hole - 1) / arity)
      entries_[hole] = entries_[(hole - 1) / arity];
    entries_[hole] = placed;
  }

  std::vector<entry> entries_;
};

}  // namespace graphopt::detail
