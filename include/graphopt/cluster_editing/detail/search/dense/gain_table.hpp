#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include <graphopt/cluster_editing/detail/labels.hpp>
#include <graphopt/detail/containers/bit_matrix.hpp>
#include <graphopt/detail/containers/padded_matrix.hpp>
#include <graphopt/detail/invariant.hpp>
#include <graphopt/detail/search/random.hpp>
#include <graphopt/detail/simd.hpp>

namespace graphopt::detail::editing {

/// The kernel of the search on dense graphs: a clustering with the gain of every vertex in every
/// cluster. A move costs one vectorised pass over two rows, and a block of vertices is tested for
/// moves in one pass over the clusters. One cluster is always empty, and stands for a new one.
///
/// The positive weights at any vertex must add up within `Cell`, and so must the negative ones.
template <class Cell>
class gain_table {
 public:
  gain_table(const padded_matrix<Cell>& weights, labels start)
      : weights_(&weights),
        size_(weights.rows()),
        occupied_(renumber(start)),
        members_(occupied_ + 1),
        gains_(occupied_ + 1, size_),
        label_(1, size_) {
    // Each vertex is moved in from the empty cluster, whose row is cleared afterwards.
    for (const vertex v : indices(size_)) {
      label_[0][v] = static_cast<Cell>(start[v]);
      ++members_[start[v]];
      kept_ += gains_[start[v]][v];
      std::fill_n(gains_[occupied_], gains_.width(), 0);
      transfer<plain_vector>(v, occupied_, start[v]);
    }
    std::fill_n(gains_[occupied_], gains_.width(), 0);
  }

  /// The sum of the weights inside the clusters.
  [[nodiscard]] std::int64_t kept() const { return kept_; }

  /// The steps of work since the last call.
  std::uint64_t take_work() { return std::exchange(work_, 0); }

  /// Whether many of the rows, which every test reads, belong to clusters that have emptied.
  [[nodiscard]] bool is_wasteful() const { return members_.size() > occupied_ + occupied_ / 4 + 2; }

  /// Moves the last clusters into the rows of the empty ones, and keeps one empty row at the end.
  void drop_empty_clusters() {
    labels row_of = singletons(static_cast<vertex>(members_.size()));
    vertex hole = 0;
    for (const vertex cluster : index_range(occupied_, gains_.rows())) {
      if (members_[cluster] == 0) continue;
      while (members_[hole] > 0) ++hole;
      std::swap_ranges(gains_[hole], gains_[hole] + gains_.width(), gains_[cluster]);
      std::swap(members_[hole], members_[cluster]);
      row_of[cluster] = hole;
    }
    for (const vertex v : indices(size_)) label_[0][v] = static_cast<Cell>(row_of[label_[0][v]]);
    members_.resize(occupied_ + 1);
    gains_.resize(occupied_ + 1);
    work_ += size_;
  }

  [[nodiscard]] labels clustering() const {
    labels label(label_[0], label_[0] + size_);
    // There can be one row more than there are vertices. Its label gives way to an unused one.
    const auto unused = std::find(members_.begin(), members_.end(), 0) - members_.begin();
    std::replace(label.begin(), label.end(), size_, static_cast<vertex>(unused));
    return label;
  }

  /// One sweep, which offers each vertex its best other cluster by the Metropolis rule: it moves if
  /// it loses no more than a threshold drawn from `thresholds`.
  void sweep(std::span<const Cell> thresholds, random_source& random) {
    with_widest_vectors(*this, thresholds, random);
  }

  /// The body of `sweep`, for `with_widest_vectors`.
  template <std::size_t Bytes>
  BOOST_FORCEINLINE void run(std::span<const Cell> thresholds, random_source& random) {
    // Of equal clusters the first wins, so the order in which they are tested must vary.
    const bool goes_backward = random.below(2) == 0;
    for (vertex first = 0; first < size_; first += block_size) {
      const Cell* const threshold = &thresholds[random.below(thresholds.size() - block_size)];
      std::array<Cell, block_size> target;
      bit_word found = candidates<Bytes>(first, threshold, goes_backward, target);
      if (size_ - first < block_size) found &= bit(size_ - first) - 1;
      // Each move changes the gains of the other candidates, so each is tested again by itself.
      for (; found != 0; found &= found - 1) {
        const vertex i = lowest_bit(found);
        try_move<Bytes>(first + i, static_cast<vertex>(target[i]), threshold[i]);
      }
    }
    work_ += gains_.width() * sizeof(Cell) * (members_.size() + test_rows) / bytes_tested_a_step;
  }

 private:
  // The work that the parts of a sweep count as, so that a step takes about a nanosecond.
  static constexpr std::size_t bytes_tested_a_step = 48;
  static constexpr std::size_t bytes_moved_a_step = 64;
  static constexpr std::size_t test_rows = 8;  ///< A block's overhead, in rows.
  static constexpr std::size_t candidate_work = 6;

  /// Finds the best other cluster of each vertex in the block from `first`. Returns a bit for each
  /// that would move there.
  template <std::size_t Bytes>
  BOOST_FORCEINLINE bit_word candidates(vertex first, const Cell* threshold, bool goes_backward,
                                        std::array<Cell, block_size>& target) const {
    using vector = typename simd<Cell, Bytes>::vector;
    const auto rows = static_cast<vertex>(members_.size());
    const auto stride = static_cast<std::ptrdiff_t>(gains_.width()) * (goes_backward ? -1 : 1);
    const vector zero{};
    const vector lowest = zero + std::numeric_limits<Cell>::min();
    const vector step = goes_backward ? zero - 1 : zero + 1;
    const vertex first_row = goes_backward ? rows - 1 : 0;
    std::array<Cell, block_size> flags;
    for (vertex lane = 0; lane < block_size; lane += sizeof(vector) / sizeof(Cell)) {
      vector label;
      load_vector(label, label_[0] + first + lane);
      vector cluster = zero + static_cast<Cell>(first_row);
      vector at_home = zero;
      vector best = lowest;
      vector best_cluster = zero;
      const Cell* const column = gains_[first_row] + first + lane;
      for (std::ptrdiff_t row = 0; row < rows; ++row, cluster += step) {
        vector gain;
        load_vector(gain, column + row * stride);
        at_home |= label == cluster ? gain : zero;
        gain = label == cluster ? lowest : gain;
        best_cluster = gain > best ? cluster : best_cluster;
        best = gain > best ? gain : best;
      }
      vector allowed;
      vector bits;
      load_vector(allowed, threshold + lane);
      load_vector(bits, lane_bits.data() + lane);
      // The empty cluster makes `best` at least 0, so this difference cannot overflow.
      const vector loss = (at_home > zero ? at_home : zero) - best;
      const vector flag = loss > allowed ? zero : bits;
      store_vector(flags.data() + lane, flag);
      store_vector(target.data() + lane, best_cluster);
    }
    return merged_bits(flags.data()) | merged_bits(flags.data() + half_block) << half_block;
  }

  static constexpr vertex half_block = block_size / 2;

  /// Each lane's bit within its half of the block.
  static constexpr std::array<Cell, block_size> lane_bits = [] {
    std::array<Cell, block_size> bits{};
    for (vertex i = 0; i < block_size; ++i) bits[i] = static_cast<Cell>(bit(i % half_block));
    return bits;
  }();

  /// The union of the flags of half a block, taken a word at a time.
  static BOOST_FORCEINLINE bit_word merged_bits(const Cell* flags) {
    bit_word merged = 0;
    GRAPHOPT_DETAIL_UNROLL(8)
    for (vertex lane = 0; lane < half_block; lane += sizeof(bit_word) / sizeof(Cell)) {
      bit_word word = 0;
      load_vector(word, flags + lane);
      merged |= word;
    }
    merged |= merged >> (bits_per_word / 2);
    return (merged | merged >> half_block) & (bit(half_block) - 1);
  }

  template <std::size_t Bytes>
  BOOST_FORCEINLINE void try_move(vertex v, vertex to, Cell threshold) {
    const auto from = static_cast<vertex>(label_[0][v]);
    const std::int64_t gain = std::int64_t{gains_[to][v]} - gains_[from][v];
    work_ += candidate_work;
    if (-gain > threshold || members_[from] + members_[to] == 1) return;
    kept_ += gain;
    label_[0][v] = static_cast<Cell>(to);
    transfer<Bytes>(v, from, to);
    if (--members_[from] == 0) --occupied_;
    if (members_[to]++ == 0) ++occupied_;
    if (occupied_ < members_.size()) return;
    members_.push_back(0);
    gains_.resize(occupied_ + 1);
  }

  /// Takes the weights of `v` from the gains in one cluster, and adds them to those in another.
  template <std::size_t Bytes>
  BOOST_FORCEINLINE void transfer(vertex v, vertex from, vertex to) {
    using vector = typename simd<Cell, Bytes>::vector;
    const Cell* const weights = (*weights_)[v];
    Cell* const left = gains_[from];
    Cell* const joined = gains_[to];
    const std::size_t width = gains_.width();
    GRAPHOPT_DETAIL_UNROLL(2)
    for (std::size_t u = 0; u < width; u += sizeof(vector) / sizeof(Cell)) {
      vector weight;
      vector less;
      vector more;
      load_vector(weight, weights + u);
      load_vector(less, left + u);
      load_vector(more, joined + u);
      less -= weight;
      more += weight;
      store_vector(left + u, less);
      store_vector(joined + u, more);
    }
    work_ += width * sizeof(Cell) / bytes_moved_a_step + candidate_work;
  }

  const padded_matrix<Cell>* weights_;
  vertex size_;
  vertex occupied_;              ///< The number of clusters that have members.
  std::vector<vertex> members_;  ///< The number of members of each cluster.
  padded_matrix<Cell> gains_;    ///< It has a row for each cluster.
  padded_matrix<Cell> label_;    ///< It has one row.
  std::int64_t kept_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace graphopt::detail::editing
