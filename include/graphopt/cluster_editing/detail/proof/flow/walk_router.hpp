#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/proof/flow/flow_network.hpp>
#include <graphopt/detail/simd.hpp>

namespace graphopt::detail::editing {

/// The odds by which flow is spread over walks. A walk's odds are the product of those of its arcs.
struct walk_odds {
  std::vector<float> of_arcs;  ///< None is above 1, and none is below `least` unless it is 0.
  /// A pair's demand is routed in full if the odds of its walks add up to this, and else in part.
  float sufficient = 1;

  static constexpr float least = 1e-15F;
};

/// Routes the demands of a batch of roots over all walks of a few arcs at once, each in proportion
/// to its odds. No walk is listed. A forward pass sums the odds of the walks to each vertex, and a
/// backward pass hands the flow back along them, as in the forward-backward algorithm.
///
/// Values are cut off to keep them in range, but only in ways that overstate the load on an arc.
class walk_router {
 public:
  /// A vertex holds a number for each root of the batch, which fill a cache line.
  static constexpr vertex batch_size = 16;

  walk_router(const flow_network& network, vertex most_arcs)
      : network_(&network),
        forward_(most_arcs + 1, rows(network.size())),
        reached_(most_arcs + 1),
        delivered_(network.size()),
        backward_{rows(network.size()), rows(network.size())},
        loads_(network.graph.arc_count()) {}

  /// Routes the batch of roots from `first`. Returns the steps of work.
  std::uint64_t route(vertex first, const walk_odds& odds) {
    work_ = 0;
    ++batches_;
    with_widest_vectors(*this, first, odds);
    return work_;
  }

  /// The steps of work for a batch that reaches every vertex by its first arc.
  static std::uint64_t most_work(const flow_network& network, vertex most_arcs) {
    return most_arcs * (2 * arc_work * network.graph.arc_count() + 3 * row_work * network.size());
  }

  /// Adds the flow on each edge to `loads`, and starts from 0 again. Returns what was routed, less
  /// a margin for rounding. That is not finite if any number has overflowed.
  double collect(std::span<double> loads) {
    double all_loads = 0;
    for (const arc_index arc : indices(loads_.size())) {
      all_loads += loads_[arc];
      loads[network_->edge_of[arc]] += std::exchange(loads_[arc], 0);
    }
    const double routed = std::exchange(routed_, 0) * std::max(1 - 2 * relative_error(), 0.0);
    batches_ = 0;
    return is_finite(all_loads) ? routed : all_loads;
  }

  /// The body of `route`, for `with_widest_vectors`.
  template <std::size_t Bytes>
  BOOST_FORCEINLINE void run(vertex first, const walk_odds& odds) {
    reached_[0].clear();
    for (const vertex root : index_range(first, std::min(first + batch_size, network_->size()))) {
      forward_[0][root].cells[root - first] = 1;
      reached_[0].push_back(root);
    }
    for (const vertex length : index_range(1, static_cast<vertex>(forward_.size()))) {
      spread_odds<Bytes>(length, odds);
      find_reached<Bytes>(length);
    }
    deliver(first, odds.sufficient);
    // The flow that a walk of the greatest length carries is all delivered where it ends.
    const rows* ahead = &delivered_;
    for (auto length = static_cast<vertex>(forward_.size() - 1); length-- > 0;) {
      hand_back<Bytes>(length, odds, *ahead, backward_[length % 2]);
      ahead = &backward_[length % 2];
    }
    for (const vertex length : indices(forward_.size())) {
      for (const vertex v : reached_[length]) forward_[length][v] = {};
    }
  }

 private:
  /// The steps of work in reading the row at the head of an arc, and in visiting a vertex.
  static constexpr std::uint64_t arc_work = 1;
  static constexpr std::uint64_t row_work = 4;
  /// Sums of odds are lowered to the first of these, and flows for a unit of odds raised to the
  /// second.
  static constexpr float most_odds = 1e6F;
  static constexpr float least_flow = 1e-20F;

  struct alignas(batch_size * sizeof(float)) row {
    std::array<float, batch_size> cells{};
  };
  using rows = std::vector<row>;

  template <std::size_t Bytes>
  using vector_of = typename simd<float, std::max(Bytes, sizeof(float))>::vector;

  /// No term of any sum is negative, so a result is off by at most one rounding for each operation
  /// on its way. For each arc of a walk, those are a sum over a vertex's arcs in each direction, a
  /// few products, and one addition to the load for each batch.
  [[nodiscard]] double relative_error() const {
    constexpr double further_operations = 20;
    double degree = 0;
    for (const vertex v : network_->graph.vertices())
      degree = std::max<double>(degree, network_->graph.degree(v));
    const auto arcs = static_cast<double>(forward_.size() - 1);
    return arcs * (2 * (degree + further_operations) + batches_) *
           std::numeric_limits<float>::epsilon() / 2;
  }

  /// Extends the walks by one arc, to `length` arcs.
  template <std::size_t Bytes>
  BOOST_FORCEINLINE void spread_odds(vertex length, const walk_odds& odds) {
    using vector = vector_of<Bytes>;
    constexpr std::size_t lanes = sizeof(vector) / sizeof(float);
    const adjacency& graph = network_->graph;
    row* const sums = forward_[length].data();
    for (const vertex u : reached_[length - 1]) {
      const row arriving = forward_[length - 1][u];
      for (const arc_index arc : graph.arcs(u)) {
        float* const cells = sums[graph.head(arc)].cells.data();
        const float factor = odds.of_arcs[arc];
        GRAPHOPT_DETAIL_UNROLL(4)
        for (std::size_t lane = 0; lane < batch_size; lane += lanes) {
          vector sum;
          vector each;
          load_vector(sum, cells + lane);
          load_vector(each, arriving.cells.data() + lane);
          store_vector(cells + lane, vector(sum + each * factor));
        }
      }
      work_ += row_work + arc_work * graph.degree(u);
    }
  }

  /// Brings the sums of the walks of `length` into range, and lists the vertices that have any.
  template <std::size_t Bytes>
  BOOST_FORCEINLINE void find_reached(vertex length) {
    using vector = vector_of<Bytes>;
    const vector least = vector{} + walk_odds::least;
    const vector most = vector{} + most_odds;
    reached_[length].clear();
    for (const vertex v : network_->graph.vertices()) {
      vector any{};
      GRAPHOPT_DETAIL_UNROLL(4)
      for (std::size_t lane = 0; lane < batch_size; lane += sizeof(vector) / sizeof(float)) {
        vector sum;
        load_vector(sum, forward_[length][v].cells.data() + lane);
        sum = sum < most ? sum : most;
        sum = sum < least ? vector{} : sum;
        store_vector(forward_[length][v].cells.data() + lane, sum);
        any += sum;
      }
      if (sum_of_lanes(any) > 0) reached_[length].push_back(v);
    }
    work_ += row_work * network_->size();
  }

  template <class Vector>
  static BOOST_FORCEINLINE float sum_of_lanes(const Vector& cells) {
    return fold_lanes<float>(Vector(cells), [](auto& into, const auto& other) { into += other; });
  }

  /// Works out how much flow ends at each vertex for each unit of odds.
  BOOST_FORCEINLINE void deliver(vertex first, float sufficient) {
    const flow_network& network = *network_;
    row root_masses;
    for (const vertex root : reached_[0]) root_masses.cells[root - first] = network.masses[root];
    for (const vertex v : network.graph.vertices()) {
      const float mass = v > first ? network.masses[v] : 0;
      for (std::size_t lane = 0; lane < batch_size; ++lane)
        delivered_[v].cells[lane] = mass * root_masses.cells[lane];
    }
    for (const vertex root : reached_[0]) {
      for (const vertex v : index_range(first, root + 1)) delivered_[v].cells[root - first] = 0;
      for (const arc_index arc : network.graph.arcs(root)) {
        if (const vertex v = network.graph.head(arc); v > root)
          delivered_[v].cells[root - first] = network.demands[network.edge_of[arc]];
      }
    }
    std::array<double, batch_size> routed{};
    for (const vertex v : index_range(first, network.size())) {
      row total;
      for (std::size_t length = 1; length < forward_.size(); ++length) {
        for (std::size_t lane = 0; lane < batch_size; ++lane)
          total.cells[lane] += forward_[length][v].cells[lane];
      }
      row share = delivered_[v];
      for (std::size_t lane = 0; lane < batch_size; ++lane) {
        share.cells[lane] /= total.cells[lane] + sufficient;
        routed[lane] += share.cells[lane] * total.cells[lane];
      }
      delivered_[v] = share;
    }
    for (const double each : routed) routed_ += each;
    work_ += 2 * row_work * network.size();
  }

  /// Loads the arcs that walks take after `length` others. `ahead` holds the flow through each head
  /// for each unit of odds, and `here` gets the same for their tails.
  template <std::size_t Bytes>
  BOOST_FORCEINLINE void hand_back(vertex length, const walk_odds& odds, const rows& ahead,
                                   rows& here) {
    using vector = vector_of<Bytes>;
    constexpr std::size_t lanes = sizeof(vector) / sizeof(float);
    constexpr std::size_t parts = batch_size / lanes;
    const adjacency& graph = network_->graph;
    const vector least = vector{} + least_flow;
    if (length > 0) std::fill(here.begin(), here.end(), row());
    for (const vertex u : reached_[length]) {
      // As a template's argument, a vector would lose its alignment.
      // NOLINTBEGIN(modernize-avoid-c-arrays)
      vector arriving[parts];
      vector onward[parts];
      vector flows[parts];
      // NOLINTEND(modernize-avoid-c-arrays)
      GRAPHOPT_DETAIL_UNROLL(4)
      for (std::size_t part = 0; part < parts; ++part) {
        load_vector(arriving[part], forward_[length][u].cells.data() + part * lanes);
        load_vector(onward[part], delivered_[u].cells.data() + part * lanes);
      }
      for (const arc_index arc : graph.arcs(u)) {
        GRAPHOPT_DETAIL_UNROLL(4)
        for (std::size_t part = 0; part < parts; ++part) {
          load_vector(flows[part], ahead[graph.head(arc)].cells.data() + part * lanes);
          flows[part] *= odds.of_arcs[arc];
          flows[part] = flows[part] > least ? flows[part] : least;
          onward[part] += flows[part];
          flows[part] *= arriving[part];
        }
        // Folding in halves gives the same sum whatever the width of the vectors.
        GRAPHOPT_DETAIL_UNROLL(4)
        for (std::size_t half = parts / 2; half > 0; half /= 2) {
          GRAPHOPT_DETAIL_UNROLL(4)
          for (std::size_t part = 0; part < half; ++part) flows[part] += flows[part + half];
        }
        loads_[arc] += sum_of_lanes(flows[0]);
      }
      GRAPHOPT_DETAIL_UNROLL(4)
      for (std::size_t part = 0; part < parts; ++part)
        store_vector(here[u].cells.data() + part * lanes, onward[part]);
      work_ += row_work + arc_work * graph.degree(u);
    }
  }

  const flow_network* network_;
  std::vector<rows> forward_;  ///< For each length, it sums the odds of the walks to each vertex.
  std::vector<std::vector<vertex>> reached_;  ///< For each length, the other rows are 0.
  rows delivered_;
  std::array<rows, 2> backward_;
  std::vector<float> loads_;
  double routed_ = 0;
  vertex batches_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace graphopt::detail::editing
