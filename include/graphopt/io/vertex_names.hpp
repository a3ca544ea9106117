#pragma once

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

namespace graphopt::io {
namespace detail {

/// Returns the value of a number written in the one plain way: no sign, no leading zero, and few
/// enough digits for any JSON parser to keep.
inline std::optional<std::uint64_t> plain_integer(std::string_view text) {
  if (text.empty() || text.size() > std::numeric_limits<double>::digits10 ||
      (text.front() == '0' && text.size() > 1))
    return std::nullopt;
  std::uint64_t value = 0;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), value);
  return fault == std::errc() && end == text.data() + text.size() ? std::optional(value)
                                                                  : std::nullopt;
}

}  // namespace detail

/// What a file calls its vertices. The numbers come first, in rising order, and then the texts.
class vertex_names {
 public:
  /// Names no vertices.
  vertex_names() = default;

  /// Names `count` vertices `first`, `first + 1`, and so on.
  vertex_names(std::uint32_t count, std::uint64_t first) : number_count_(count), first_(first) {}

  /// The `numbers` must rise, and no name may occur twice.
  vertex_names(std::vector<std::uint32_t> numbers, std::vector<std::string> texts)
      : number_count_(static_cast<std::uint32_t>(numbers.size())), numbers_(std::move(numbers)) {
    for (std::string& text : texts) add(std::move(text));
  }

  /// Returns the number of vertices.
  [[nodiscard]] std::uint32_t size() const {
    return number_count_ + static_cast<std::uint32_t>(texts_.size());
  }

  /// Tells whether every name is a plain whole number.
  [[nodiscard]] bool are_numbers() const { return are_numbers_; }

  /// Returns the name of the vertex `v`.
  [[nodiscard]] std::string operator[](std::size_t v) const {
    if (v >= number_count_) return texts_.at(v - number_count_);
    return std::to_string(numbers_.empty() ? first_ + v : numbers_[v]);
  }

  /// Finds a vertex by its name in O(log n). If all names are numbers, leading zeros are ignored.
  [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const {
    while (are_numbers_ && name.size() > 1 && name.front() == '0') name.remove_prefix(1);
    if (const auto number = detail::plain_integer(name)) {
      const std::uint64_t v =
          numbers_.empty()
              ? *number - first_
              : static_cast<std::uint64_t>(
                    std::lower_bound(numbers_.begin(), numbers_.end(), *number) - numbers_.begin());
      if (v < number_count_ && (numbers_.empty() || numbers_[v] == *number)) {
        return static_cast<std::uint32_t>(v);
      }
    }
    const auto found = vertex_of_text_.find(std::string(name));
    return found == vertex_of_text_.end() ? std::nullopt : std::optional(found->second);
  }

  /// Names one more vertex. `name` must be new.
  void add(std::string name) {
    are_numbers_ = are_numbers_ && detail::plain_integer(name);
    vertex_of_text_.emplace(name, size());
    texts_.push_back(std::move(name));
  }

 private:
  std::uint32_t number_count_ = 0;
  std::uint64_t first_ = 0;
  std::vector<std::uint32_t> numbers_;  ///< It is empty if the numbers are consecutive.
  std::vector<std::string> texts_;
  std::unordered_map<std::string, std::uint32_t> vertex_of_text_;
  bool are_numbers_ = true;
};

}  // namespace graphopt::io
