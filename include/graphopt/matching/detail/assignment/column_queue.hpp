#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include <graphopt/matching/detail/assignment/row_scans.hpp>

namespace graphopt::detail::assign {

/// The tentative distances of the columns in one search, and the least of each block. Unlike a
/// heap it lowers one distance without a branch, and all of them in one vector loop.
class column_queue {
 public:
  struct entry {
    double distance;
    vertex column;
  };

  /// A row's offer to all columns: each may be reached at its value plus `offset`.
  struct offer {
    row_cells cells;
    double ceiling;
    const double* prices;
    double offset;
    vertex row;
  };

  column_queue(vertex columns, scratch& memory)
      : distance_(memory.take<double>(padded(columns))),
        reached_from_(memory.take<std::uint64_t>(distance_.size(), 0)),
        block_least_(memory.take<double>(padded(distance_.size() / block_size))) {}

  void clear() {
    clearing all{this};
    with_widest_vectors(all);
  }

  [[nodiscard]] vertex reached_from(vertex column) const {
    return static_cast<vertex>(reached_from_[column]);
  }

  /// Lowers the distance of a column, unless it is as low already.
  void relax(vertex column, double distance, vertex row) {
    const std::uint64_t if_lower = 0 - static_cast<std::uint64_t>(distance < distance_[column]);
    reached_from_[column] ^= (reached_from_[column] ^ row) & if_lower;
    distance_[column] = std::min(distance_[column], distance);
    block_least_[column / block_size] = std::min(block_least_[column / block_size], distance);
  }

  /// Relaxes every column. Returns the nearest of those whose `barrier` is 0, if it is nearer than
  /// `known`, and else `known`.
  entry relax_all(const offer& offered, const double* barrier, entry known) {
    relaxing all{this, offered, barrier, known};
    with_widest_vectors(all);
    return all.nearest;
  }

  /// Takes out the nearest column. Its distance is `unreached` if there is none.
  entry pop() {
    popping one{this};
    with_widest_vectors(one);
    return one.nearest;
  }

  /// Puts a column that was taken out back in, and keeps the row that it was reached from.
  void put_back(vertex column, double distance) {
    distance_[column] = distance;
    block_least_[column / block_size] = std::min(block_least_[column / block_size], distance);
  }

  /// Finds each block's least distance anew, after `put_back` has raised some.
  void recount() {
    for (const vertex block : indices(distance_.size() / block_size)) {
      const auto first = distance_.begin() + std::ptrdiff_t{block} * block_size;
      block_least_[block] = *std::min_element(first, first + block_size);
    }
  }

 private:
  struct clearing {
    column_queue* queue;

    template <std::size_t Bytes>
    BOOST_FORCEINLINE void run() const {
      const typename lanes<Bytes>::reals none = unreached - typename lanes<Bytes>::reals{};
      for (const std::span<double> cells : {queue->distance_, queue->block_least_}) {
        for (std::size_t start = 0; start < cells.size(); start += block_size) {
          GRAPHOPT_DETAIL_UNROLL(16)
          for (std::size_t i = 0; i < block_size; i += lanes<Bytes>::width)
            store_vector(cells.data() + start + i, none);
        }
      }
    }
  };

  struct relaxing {
    column_queue* queue;
    offer offered;
    const double* barrier;
    entry nearest;

    template <std::size_t Bytes>
    BOOST_FORCEINLINE void run() {
      using use = lanes<Bytes>;
      using reals = typename use::reals;
      using words = typename use::words;
      const auto [cells, ceiling, prices, offset, row] = offered;
      const reals highest = ceiling - reals{};
      const words source = words{} + row;
      double* const distances = queue->distance_.data();
      std::uint64_t* const sources = queue->reached_from_.data();
      double* const block_least = queue->block_least_.data();
      const double* const barriers = barrier;
      typename use::template block<reals> open(prohibitive);
      for (std::size_t start = 0; start <= cells.last_start; start += block_size) {
        const double* const costs = cells.block_at(start);
        typename use::template block<reals> lowered(0.0);
        GRAPHOPT_DETAIL_UNROLL(16)
        for (std::size_t i = 0; i < use::in_block; ++i) {
          const std::size_t at = start + i * use::width;
          reals part;
          words from;
          use::load_values(part, costs + i * use::width, highest, prices + at);
          part += offset;
          load_vector(lowered[i], distances + at);
          load_vector(from, sources + at);
          from = part < lowered[i] ? source : from;
          use::lower(lowered[i], part);
          store_vector(distances + at, lowered[i]);
          store_vector(sources + at, from);
          load_vector(part, barriers + at);
          part += lowered[i];
          use::lower(open[i], part);
        }
        block_least[start / block_size] = use::fold(lowered, use::lower);
      }
      const double least = use::fold(open, use::lower);
      if (least >= nearest.distance) return;
      stripe_values stripe_least;
      GRAPHOPT_DETAIL_UNROLL(16)
      for (std::size_t i = 0; i < use::in_block; ++i)
        store_vector(&stripe_least[i * use::width], open[i]);
      vertex column = use::place_of(least, stripe_least.data());
      while (distances[column] + barriers[column] > least) column += block_size;
      nearest = {least, column};
    }
  };

  struct popping {
    column_queue* queue;
    entry nearest{};

    template <std::size_t Bytes>
    BOOST_FORCEINLINE void run() {
      using use = lanes<Bytes>;
      const std::span<double> minima = queue->block_least_;
      const double least = least_of<Bytes, false>(minima.data(), minima.size(), 0);
      std::size_t block = 0;
      std::uint64_t places = 0;
      while ((places = use::places_of(least, &minima[block])) == 0) block += block_size;
      block += static_cast<std::size_t>(std::countr_zero(places));
      double* const distances = &queue->distance_[block * block_size];
      places = use::places_of(least, distances);
      const auto place = static_cast<std::size_t>(std::countr_zero(places));
      // Reading the block before the store spares the wait for that store.
      const double above = least_of<Bytes, true>(distances, block_size, least);
      minima[block] = std::has_single_bit(places) ? above : least;
      distances[place] = unreached;
      nearest = {least, static_cast<vertex>(block * block_size + place)};
    }

    /// Returns the least of the cells, or if `Excepts` of those that are not `excepted`.
    template <std::size_t Bytes, bool Excepts>
    BOOST_FORCEINLINE static double least_of(const double* cells, std::size_t count,
                                             double excepted) {
      using use = lanes<Bytes>;
      using reals = typename use::reals;
      const reals none = unreached - reals{};
      typename use::template block<reals> lows(unreached);
      for (std::size_t start = 0; start < count; start += block_size) {
        GRAPHOPT_DETAIL_UNROLL(16)
        for (std::size_t i = 0; i < use::in_block; ++i) {
          reals part;
          load_vector(part, cells + start + i * use::width);
          if constexpr (Excepts) part = part == excepted ? none : part;
          use::lower(lows[i], part);
        }
      }
      return use::fold(lows, use::lower);
    }
  };

  std::span<double> distance_;
  std::span<std::uint64_t> reached_from_;  ///< These are as wide as distances, for vectors' sake.
  std::span<double> block_least_;
};

}  // namespace graphopt::detail::assign
