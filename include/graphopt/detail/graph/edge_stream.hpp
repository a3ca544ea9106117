#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include <graphopt/core/weighted_edge.hpp>
#include <graphopt/detail/call_context.hpp>
#include <graphopt/detail/graph/index_range.hpp>
#include <graphopt/detail/machine.hpp>

namespace graphopt::detail {

enum class loops : std::uint8_t { dropped, kept };

/// A user's graph as the kernels see it: numbered vertices, and edges with checked weights that can
/// be read again and again without a copy. This is the seam between the adapter, which is compiled
/// for each type of graph, and the kernels, which are compiled once for each type of weight. The
/// edges cross it in chunks, so that both sides run tight loops.
template <class Weight>
class edge_stream {
 public:
  using edge_list = std::vector<weighted_edge<Weight>>;

  edge_stream(const edge_stream&) = delete;
  edge_stream& operator=(const edge_stream&) = delete;

  [[nodiscard]] vertex vertex_count() const { return shape_.vertex_count; }
  /// A guess at the number of edges that is not too low, or 0 if the graph cannot tell.
  [[nodiscard]] std::size_t most_edges() const { return shape_.most_edges; }
  [[nodiscard]] bool is_directed() const { return shape_.is_directed; }

  /// Whether the user gave `unweighted` for the weights, so that parallel edges count once.
  [[nodiscard]] bool is_unweighted() const { return shape_.is_unweighted; }

  [[nodiscard]] const call_context& context() const { return context_; }
  call_context& context() { return context_; }

  /// Calls `visit(u, v, weight)` on each edge, parallel ones too.
  template <class Visit>
  void for_each_edge(Visit visit, loops rule = loops::dropped) const {
    for_each_chunk(
        [&visit](chunk edges) {
          for (const auto& [u, v, weight] : edges) visit(u, v, weight);
          return true;
        },
        rule);
  }

  /// Tells whether `test(u, v, weight)` holds for all edges. It stops at the first that fails.
  template <class Test>
  [[nodiscard]] bool all_edges(Test test) const {
    bool holds = true;
    for_each_chunk(
        [&](chunk edges) {
          holds = holds &&
                  std::all_of(edges.begin(), edges.end(), [&](const weighted_edge<Weight>& edge) {
                    return test(edge.source, edge.target, edge.weight);
                  });
          return holds;
        },
        loops::dropped);
    return holds;
  }

  /// Returns a copy of all edges but the loops.
  [[nodiscard]] edge_list listed() const {
    edge_list all;
    reserve_large(all, shape_.most_edges);
    const auto take = [&all](chunk edges) {
      for (const weighted_edge<Weight>& edge : edges) all.push_back(edge);
      return true;
    };
    if (copy_.empty()) {
      deal(sink(take), loops::dropped);
    } else {
      take(copy_);
    }
    return all;
  }

 protected:
  using chunk = std::span<const weighted_edge<Weight>>;

  /// A reference to a function of chunks, which returns whether it wants more. It compiles much
  /// faster than a `std::function`.
  class sink {
   public:
    template <class Take>
    explicit sink(const Take& take)
        : take_(&take), call_([](const void* target, chunk edges) {
            return (*static_cast<const Take*>(target))(edges);
          }) {}

    bool operator()(chunk edges) const { return call_(take_, edges); }

   private:
    const void* take_;
    bool (*call_)(const void*, chunk);
  };

  /// Gathers edges into chunks for a sink.
  class chunk_buffer {
   public:
    explicit chunk_buffer(sink take) : take_(take) {}

    /// Returns false if the sink wants no more.
    BOOST_FORCEINLINE bool add(vertex u, vertex v, Weight weight) {
      *next_++ = {u, v, weight};
      return next_ != end_ || flush();
    }

    bool flush() { return take_({edges_.data(), std::exchange(next_, edges_.data())}); }

   private:
    /// A chunk of `chunk_size` edges fits the first-level cache, and makes the indirect call
    /// negligible.
    static constexpr std::size_t chunk_size = 256;

    sink take_;
    std::array<weighted_edge<Weight>, chunk_size> edges_;
    weighted_edge<Weight>* next_ = edges_.data();
    weighted_edge<Weight>* end_ = next_ + chunk_size;
  };

  struct shape {
    vertex vertex_count = 0;
    std::size_t most_edges = 0;  ///< It is only a hint, and is 0 if the graph cannot tell.
    bool is_directed = false;
    bool is_unweighted = false;
    bool is_slow = false;  ///< A pass over the user's graph then costs more than a copy of it.
  };

  edge_stream() = default;
  ~edge_stream() = default;

  void set_shape(const shape& measured) { shape_ = measured; }

  /// Passes all edges to `take`. It may leave out the rest once that wants no more.
  virtual void deal(sink take, loops rule) const = 0;

 private:
  template <class Take>
  void for_each_chunk(const Take& take, loops rule) const {
    if (shape_.is_slow && rule == loops::dropped) {
      if (copy_.empty()) listed().swap(copy_);
      take(copy_);
    } else {
      deal(sink(take), rule);
    }
  }

  call_context context_;
  shape shape_;
  mutable edge_list copy_;  ///< A slow graph is read into this, at the first pass.
};

}  // namespace graphopt::detail
