#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <string>
#include <type_traits>
#include <utility>

#include <graphopt/views/undirected.hpp>

namespace graphopt {

/// An arc of `compressed_rows`.
struct row_entry {
  std::uint32_t source = 0;  ///< The row.
  std::uint32_t target = 0;  ///< The head.
  std::size_t idx = 0;  ///< The position among the heads. Boost's compressed rows name it so too.

  /// Compares the members.
  bool operator==(const row_entry&) const = default;
};

/// A directed graph in the caller's own compressed rows, as `directed_rows` returns it. It models
/// VertexListGraph and EdgeListGraph, and has the property `edge_weight` unless `Weight` is `void`.
template <std::integral Offset, std::integral Head, class Weight = void>
class compressed_rows : public detail::numbered_graph<boost::directedS, row_entry> {
  struct cursor {
    std::size_t place = 0;
    std::uint32_t row = 0;
    std::span<const Offset> offsets{};
    const Head* heads = nullptr;

    [[nodiscard]] row_entry edge() const {
      return {row, static_cast<std::uint32_t>(heads[place]), place};
    }
    void advance() {
      ++place;
      find_row();
    }
    void find_row() {
      while (std::size_t{row} + 2 < offsets.size() &&
             place >= static_cast<std::size_t>(offsets[row + 1]))
        ++row;
    }
  };

 public:
  using edge_iterator = detail::cursor_iterator<cursor>;  ///< It goes row by row.

  /// See `directed_rows`. There must be a weight for each head.
  compressed_rows(std::span<const Offset> offsets, std::span<const Head> heads,
                  const Weight* weights = nullptr)
      : numbered_graph(offsets.empty() ? 0 : offsets.size() - 1),
        offsets_(offsets),
        heads_(heads),
        weights_(weights) {
    if (offsets.empty() || offsets.front() != 0 || std::cmp_not_equal(offsets.back(), heads.size()))
      throw invalid_input(
          "the offsets of compressed rows must run from 0 to the number of heads, with one more "
          "than there are rows");
    for (const std::uint32_t row : detail::indices(num_vertices(*this))) {
      if (offsets[row] > offsets[row + 1])
        throw invalid_input("the row of vertex {} ends before it begins", {row});
    }
    for (const Head head : heads) {
      if (std::cmp_less(head, 0) || std::cmp_greater_equal(head, num_vertices(*this)))
        throw invalid_input("the compressed rows have the head " + std::to_string(head) +
                            ", but only " + std::to_string(num_vertices(*this)) +
                            " rows, which are numbered from 0");
    }
  }

  /// Returns `default_weights(graph)`.
  [[nodiscard]] auto weights() const { return default_weights(*this); }

  /// Returns the number of arcs.
  friend std::size_t num_edges(const compressed_rows& graph) { return graph.heads_.size(); }
  /// Returns the range of the arcs.
  friend std::pair<edge_iterator, edge_iterator> edges(const compressed_rows& graph) {
    cursor first{0, 0, graph.offsets_, graph.heads_.data()};
    first.find_row();
    return {edge_iterator(first), edge_iterator({graph.heads_.size()})};
  }
  /// Returns the weights, as a function of an arc.
  template <std::same_as<boost::edge_weight_t> Tag>
    requires std::is_arithmetic_v<Weight>
  friend auto get(Tag /*tag*/, const compressed_rows<Offset, Head, Weight>& graph) {
    return graph.weight_function();
  }

 private:
  [[nodiscard]] auto weight_function() const {
    return [weights = weights_](const row_entry& arc) { return weights[arc.idx]; };
  }

  std::span<const Offset> offsets_;
  std::span<const Head> heads_;
  const Weight* weights_;
};

/// Takes compressed rows as a directed graph, without a copy. The arcs of vertex `v` lead to
/// `heads[offsets[v]]` and on, up to `offsets[v + 1]`. Each argument is a contiguous range, such as
/// a vector or a span, and must outlive the graph.
///
/// Throws: `invalid_input` if the offsets fall or do not span the heads, or a head is no row.
/// Complexity: O(n + m) for that check.
template <class Offsets, class Heads>
auto directed_rows(const Offsets& offsets, const Heads& heads) {
  return compressed_rows<detail::item_of<Offsets>, detail::item_of<Heads>>(offsets, heads);
}

/// The same with a weight for each head, which `graph.weights()` then gives.
template <class Offsets, class Heads, class Weights>
auto directed_rows(const Offsets& offsets, const Heads& heads, const Weights& weights) {
  if (std::size(weights) != std::size(heads))
    throw invalid_input("compressed rows must have as many weights as heads");
  return compressed_rows<detail::item_of<Offsets>, detail::item_of<Heads>,
                         detail::item_of<Weights>>(offsets, heads, std::data(weights));
}

/// The same for a square `Eigen::SparseMatrix` or a map of one, which must be compressed. If it is
/// stored by columns, as by default, each arc leads from a column to a row.
template <class Matrix>
  requires requires(const Matrix& matrix) { matrix.outerIndexPtr(); }
auto directed_rows(const Matrix& matrix) {
  if (matrix.rows() != matrix.cols() || !matrix.isCompressed())
    throw invalid_input(
        "a sparse matrix must be square to be a graph, and compressed by makeCompressed()");
  const auto entries = static_cast<std::size_t>(matrix.nonZeros());
  return directed_rows(
      std::span(matrix.outerIndexPtr(), static_cast<std::size_t>(matrix.rows()) + 1),
      std::span(matrix.innerIndexPtr(), entries), std::span(matrix.valuePtr(), entries));
}

/// Takes a symmetric matrix in compressed rows, as Eigen, SciPy and METIS keep it, as an undirected
/// graph. An edge that stands in both rows counts once, and so does one that stands in one. It is
/// `as_undirected` of `directed_rows`, and takes the arguments of the latter.
template <class... Arrays>
auto symmetric_rows(const Arrays&... arrays) {
  return as_undirected(directed_rows(arrays...));
}

}  // namespace graphopt
