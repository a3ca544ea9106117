#pragma once

// One way to read or write a user's map, whether it is a Boost property map, a function or a range.

#include <concepts>
#include <cstddef>
#include <iterator>
#include <string>
#include <type_traits>
#include <utility>

#include <boost/property_map/property_map.hpp>

#include <graphopt/core/errors.hpp>

namespace graphopt::detail {

template <class Map>
concept property_map = requires { typename boost::property_traits<Map>::category; };

template <class Map, class Key>
concept readable_property_map =
    property_map<Map> && requires(const Map& map, const Key& key) { get(map, key); };

/// A range such as a `std::vector`, in which `Key` is a position.
template <class Range, class Key>
concept indexed_by = std::integral<Key> && requires(Range& range) {
  { std::begin(range) } -> std::random_access_iterator;
  std::size(range);
};

template <class Range>
using item_of = std::remove_cvref_t<decltype(*std::data(std::declval<const Range&>()))>;

template <class Range, std::integral Key>
auto iterator_at(Range& range, Key key, const char* kind = "vertex") {
  const auto size = static_cast<std::size_t>(std::size(range));
  if (static_cast<std::size_t>(key) >= size) {
    throw invalid_input("a range of size " + std::to_string(size) + " has no place for " + kind +
                        " " + std::to_string(key));
  }
  return std::begin(range) + static_cast<std::ptrdiff_t>(key);
}

/// Returns the value of `key`. Some property maps have a call operator too, so `get` is preferred.
template <class Map, class Key>
  requires readable_property_map<Map, Key> || std::invocable<const Map&, const Key&> ||
           indexed_by<const Map, Key>
auto read(const Map& map, const Key& key) {
  if constexpr (readable_property_map<Map, Key>) {
    return static_cast<typename boost::property_traits<Map>::value_type>(get(map, key));
  } else if constexpr (std::invocable<const Map&, const Key&>) {
    return map(key);
  } else {
    return static_cast<std::iter_value_t<decltype(std::begin(map))>>(
        *detail::iterator_at(map, key));
  }
}

template <class Map, class Key>
using value_of = decltype(detail::read(std::declval<const Map&>(), std::declval<const Key&>()));

/// Sets the value of `key`, converted to the type that the map holds.
template <class Map, class Key, class Value>
void write(Map& map, const Key& key, const Value& value) {
  using plain_map = std::remove_const_t<Map>;
  if constexpr (property_map<plain_map>) {
    put(map, key, static_cast<typename boost::property_traits<plain_map>::value_type>(value));
  } else {
    *detail::iterator_at(map, key) =
        static_cast<std::iter_value_t<decltype(std::begin(map))>>(value);
  }
}

}  // namespace graphopt::detail
