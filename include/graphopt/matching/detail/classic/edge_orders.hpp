#pragma once

// The random orders in which `random_scans` can take the edges.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include <boost/random/exponential_distribution.hpp>

#include <graphopt/matching/detail/classic/random_scans.hpp>

namespace graphopt::detail::match {

struct order_tuning {
  /// Edges are dealt in batches of `batch_size`. That is enough to hide the cost of a batch, and
  /// few enough that a stop or an abandoned scan wastes little.
  static constexpr std::size_t batch_size = 4096;
  /// A batch of the weighted order takes at least one in `least_share` of the remaining edges,
  /// which bounds the number of batches even if few edges drop out.
  static constexpr std::size_t least_share = 64;
};

/// Makes every order equally likely, by a Fisher-Yates shuffle that goes only as far as needed.
template <class Weight>
class uniform_order {
 public:
  explicit uniform_order(edge_batch<Weight> edges) : edges_(edges) {}

  void draw(random_source& /*random*/, pacer& /*pace*/) {
    order_.assign(edges_.begin(), edges_.end());
    dealt_ = 0;
  }

  edge_batch<Weight> next_batch(edge_scan<Weight>& /*scan*/, random_source& random) {
    const std::size_t first = dealt_;
    const std::size_t last = std::min(order_.size(), first + order_tuning::batch_size);
    for (; dealt_ < last; ++dealt_) {
      std::swap(order_[dealt_], order_[dealt_ + random.below(order_.size() - dealt_)]);
    }
    return {order_.data() + first, dealt_ - first};
  }

 private:
  edge_batch<Weight> edges_;
  std::vector<weighted_edge<Weight>> order_;
  std::size_t dealt_ = 0;
};

/// Each edge falls into a random subset. The subsets come one by one, each heaviest first.
template <class Weight>
class subset_order {
 public:
  /// `edges` come heaviest first.
  subset_order(edge_batch<Weight> edges, std::uint32_t subsets)
      : edges_(edges),
        subset_of_(edges.size()),
        starts_(std::size_t{subsets} + 1),
        order_(edges.size()) {}

  void draw(random_source& random, pacer& /*pace*/) {
    std::fill(starts_.begin(), starts_.end(), 0);
    for (std::uint32_t& subset : subset_of_) {
      subset = random.below(starts_.size() - 1);
      ++starts_[subset + 1];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (const std::uint32_t i : indices(edges_.size()))
      order_[starts_[subset_of_[i]]++] = edges_[i];
    dealt_ = 0;
  }

  edge_batch<Weight> next_batch(edge_scan<Weight>& /*scan*/, random_source& /*random*/) {
    const std::size_t first =
        std::exchange(dealt_, std::min(order_.size(), dealt_ + order_tuning::batch_size));
    return {order_.data() + first, dealt_ - first};
  }

 private:
  edge_batch<Weight> edges_;
  std::vector<std::uint32_t> subset_of_;
  std::vector<std::uint32_t> starts_;
  std::vector<weighted_edge<Weight>> order_;
  std::size_t dealt_ = 0;
};

/// Draws without replacement, each edge with a chance proportional to `weight ^ exponent`.
///
/// That is the order in which exponential clocks with those rates ring. The clocks are kept as
/// logarithms, which neither overflow nor depend on the weights' scale. Only the earliest are
/// sorted: once they are scanned, most of the others have lost an end and can go unsorted.
template <class Weight>
class weighted_order {
 public:
  /// `edges` come heaviest first.
  weighted_order(edge_batch<Weight> edges, vertex vertex_count, double exponent)
      : edges_(edges), batch_size_(std::max<std::size_t>(seen_orders::max_edges, vertex_count)) {
    const auto log_weight = [](const auto& edge) {
      return std::log(static_cast<double>(edge.weight));
    };
    log_rates_.reserve(edges.size());
    for (const auto& edge : edges) {
      log_rates_.push_back(exponent * (log_weight(edge) - log_weight(edges.front())));
    }
  }

  /// If time runs out, the order holds only the heaviest edges.
  void draw(random_source& random, pacer& pace) {
    boost::random::exponential_distribution<double> waiting_time;
    clocks_.clear();
    for (const std::uint32_t edge : indices(edges_.size())) {
      clocks_.push_back({std::log(waiting_time(random)) - log_rates_[edge], edge});
      if (pace.spent() && clocks_.size() >= batch_size_) break;
    }
    batch_.clear();
  }

  edge_batch<Weight> next_batch(edge_scan<Weight>& scan, random_source& /*random*/) {
    if (!batch_.empty()) {
      std::erase_if(clocks_, [&](const clock& c) { return !scan.fits(edges_[c.edge]); });
    }
    const std::size_t count =
        std::min(clocks_.size(), std::max(batch_size_, clocks_.size() / order_tuning::least_share));
    const auto last = clocks_.begin() + static_cast<std::ptrdiff_t>(count);
    std::nth_element(clocks_.begin(), last, clocks_.end());
    std::sort(clocks_.begin(), last);
    batch_.clear();
    for (auto c = clocks_.begin(); c != last; ++c) batch_.push_back(edges_[c->edge]);
    clocks_.erase(clocks_.begin(), last);
    return batch_;
  }

 private:
  struct clock {
    double log_time = 0;
    std::uint32_t edge = 0;

    bool operator<(const clock& other) const {
      return log_time < other.log_time || (log_time == other.log_time && edge < other.edge);
    }
  };

  edge_batch<Weight> edges_;
  std::size_t batch_size_;
  std::vector<double> log_rates_;
  std::vector<clock> clocks_;
  std::vector<weighted_edge<Weight>> batch_;
};

}  // namespace graphopt::detail::match
