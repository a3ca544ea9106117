#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

namespace graphopt::detail::assign {

/// Memory that is handed out in order and taken back all at once. A small matrix is solved in less
/// time than a dozen allocations take, and a large one saves its page faults if this is reused.
class scratch {
 public:
  scratch() {}  // NOLINT(modernize-use-equals-default): `scratch{}` must not clear the first chunk.
  scratch(const scratch&) = delete;
  scratch& operator=(const scratch&) = delete;

  /// Returns room for `count` items of a trivial type, whose values are unspecified.
  template <class Item>
  std::span<Item> take(std::size_t count) {
    const std::size_t lines = (count * sizeof(Item) + sizeof(line) - 1) / sizeof(line);
    while (lines > left_.size()) open_next_chunk(lines);
    Item* const first = reinterpret_cast<Item*>(left_.data());
    std::uninitialized_default_construct_n(first, count);
    left_ = left_.subspan(lines);
    return {first, count};
  }

  template <class Item>
  std::span<Item> take(std::size_t count, Item value) {
    const std::span<Item> items = take<Item>(count);
    std::fill(items.begin(), items.end(), value);
    return items;
  }

  /// Takes back all that was handed out, and keeps the memory.
  void rewind() {
    left_ = first_chunk_;
    opened_ = 0;
  }

 private:
  static constexpr std::size_t line_bytes = 64;
  /// The first chunk is part of the object, and is enough for about 30 rows and columns.
  static constexpr std::size_t lines_in_first_chunk = 256;

  struct alignas(line_bytes) line {
    std::array<std::byte, line_bytes> bytes;
  };
  struct chunk {
    std::unique_ptr<line[]> lines;  // NOLINT(modernize-avoid-c-arrays): a vector would clear them.
    std::size_t size;
  };

  void open_next_chunk(std::size_t lines) {
    if (opened_ == chunks_.size()) {
      const std::size_t size = std::max(lines, 4 * lines_in_first_chunk << opened_);
      chunks_.push_back({decltype(chunk::lines)(new line[size]), size});
    }
    left_ = {chunks_[opened_].lines.get(), chunks_[opened_].size};
    ++opened_;
  }

  std::array<line, lines_in_first_chunk> first_chunk_;
  std::vector<chunk> chunks_;
  std::size_t opened_ = 0;
  std::span<line> left_ = first_chunk_;
};

/// A list of known greatest length, in scratch memory.
template <class Item>
class scratch_list {
 public:
  scratch_list(scratch& memory, std::size_t capacity) : items_(memory.take<Item>(capacity)) {}

  void push_back(const Item& item) { items_[size_++] = item; }
  Item pop_back() { return items_[--size_]; }
  void clear() { size_ = 0; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] Item* begin() const { return items_.data(); }
  [[nodiscard]] Item* end() const { return items_.data() + size_; }

 private:
  std::span<Item> items_;
  std::size_t size_ = 0;
};

}  // namespace graphopt::detail::assign
