#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include <graphopt/matching/detail/assignment/column_queue.hpp>
#include <graphopt/matching/detail/assignment/market.hpp>

namespace graphopt::detail::assign {

/// Shortest augmenting paths, after Jonker and Volgenant (1987): Dijkstra's search from a free row
/// to the nearest available column, with slacks as lengths.
///
/// A row offers only its candidates at first. The rest of the row waits in the queue, in the place
/// of the row's own column, at the distance that its threshold allows. Most searches end before.
class path_search {
 public:
  /// Every row that has a column must hold one of least value.
  path_search(market& state, scratch& memory)
      : state_(&state),
        queue_(state.columns, memory),
        toll_(memory.take<double>(state.price.size())),
        barrier_(memory.take<double>(state.price.size(), prohibitive)),
        distance_(memory.take<double>(state.columns)),
        settled_(memory, state.columns) {}

  /// Must be called before `assign` if anything else has changed the market.
  void catch_up() {
    std::copy(state_->price.begin(), state_->price.end(), toll_.begin());
    for (const vertex column : indices(state_->columns))
      barrier_[column] = state_->is_available(column) ? 0 : prohibitive;
  }

  /// Gives a free row a column, and returns the work that it took.
  std::size_t assign(vertex root) {
    work_ = 0;
    find_path(root);
    raise_prices();
    flip_path(root);
    return work_;
  }

 private:
  /// The idle columns act as one row, which holds them all and finds every column free of cost.
  static constexpr vertex idle_row = market::idle;

  void find_path(vertex root) {
    queue_.clear();
    settled_.clear();
    end_ = {unreached, no_vertex};
    idle_entry_ = no_vertex;
    double rest_of_root = offer_candidates(root, 0);
    for (;;) {
      const auto [distance, column] = queue_.pop();
      if (rest_of_root < std::min(distance, end_.distance)) {
        queue_.put_back(column, distance);
        offer_all(root, 0);
        rest_of_root = unreached;
      } else if (distance >= end_.distance) {
        return;
      } else if (toll_[column] == prohibitive) {
        offer_all(state_->owner[column], offset_of(state_->owner[column]));
      } else {
        settle(column, distance);
      }
    }
  }

  void settle(vertex column, double distance) {
    const vertex row = state_->owner[column];
    if (row == idle_row) {
      pass_through_idle(column, distance);
      return;
    }
    mark_settled(column, distance);
    const double rest = offer_candidates(row, offset_of(row));
    if (rest < end_.distance) queue_.put_back(column, rest);
  }

  void mark_settled(vertex column, double distance) {
    toll_[column] = prohibitive;
    distance_[column] = distance;
    settled_.push_back(column);
  }

  /// What must be added to a value in this row to make it a distance.
  [[nodiscard]] double offset_of(vertex row) const {
    return distance_[state_->column_of[row]] - state_->value_held(row);
  }

  /// Returns the least distance that the rest of the row could offer.
  double offer_candidates(vertex row, double offset) {
    const auto& list = state_->lists[row];
    if (list.is_outworn) {
      state_->renew_list(row);
      work_ += 2 * step_costs::scan(state_->columns);
    }
    for (const vertex i : indices(list.size)) {
      const vertex column = list.cells->columns[i];
      const double distance = list.cells->costs[i] + toll_[column] + offset;
      queue_.relax(column, distance, row);
      if (distance + barrier_[column] < end_.distance) end_ = {distance, column};
    }
    work_ += step_costs::list;
    return list.threshold + offset;
  }

  void offer_all(vertex row, double offset) {
    end_ = queue_.relax_all({state_->read(row), state_->ceiling, toll_.data(), offset, row},
                            barrier_.data(), end_);
    state_->lists[row].is_outworn = true;
    work_ += step_costs::scan(state_->columns);
  }

  /// No idle column is spare, so one can be taken only if another column becomes idle for it.
  void pass_through_idle(vertex entry, double distance) {
    idle_entry_ = entry;
    for (const vertex column : indices(state_->columns)) {
      if (state_->owner[column] == idle_row) {
        mark_settled(column, distance);
        queue_.put_back(column, unreached);
        continue;
      }
      const double further = toll_[column] - state_->floor + distance;
      queue_.relax(column, further, idle_row);
      if (further + barrier_[column] < end_.distance) end_ = {further, column};
    }
    queue_.recount();
    work_ += 2 * std::size_t{state_->columns};
  }

  /// Makes the path tight, and keeps every other pair so.
  void raise_prices() {
    for (const vertex column : settled_) {
      state_->price[column] += std::max(0.0, end_.distance - distance_[column]);
      toll_[column] = state_->price[column];
    }
    if (idle_entry_ != no_vertex) state_->floor = state_->price[idle_entry_];
  }

  void flip_path(vertex root) {
    market& state = *state_;
    const bool takes_spare = state.owner[end_.column] == market::idle;
    barrier_[end_.column] = prohibitive;
    for (vertex column = end_.column, row = no_vertex; row != root;) {
      row = queue_.reached_from(column);
      state.owner[column] = row;
      if (row == idle_row) {
        // Only rounding can have left a difference between the two.
        toll_[column] = state.price[column] = state.floor;
        column = idle_entry_;
      } else {
        state.paid[row] = state.cost_of(row, column);
        std::swap(column, state.column_of[row]);
      }
    }
    if (takes_spare && --state.spare == 0) catch_up();
  }

  market* state_;
  column_queue queue_;
  std::span<double> toll_;     ///< The prices, but `prohibitive` for the settled columns.
  std::span<double> barrier_;  ///< It is 0 for the available columns, and else `prohibitive`.
  std::span<double> distance_;
  scratch_list<vertex> settled_;
  column_queue::entry end_{};      ///< The nearest available column so far.
  vertex idle_entry_ = no_vertex;  ///< The first idle column that the search has settled.
  std::size_t work_ = 0;
};

}  // namespace graphopt::detail::assign
