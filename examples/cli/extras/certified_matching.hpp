#pragma once

// The matching driver under `--certificate`.

#include <optional>
#include <string_view>

#include <graphopt/matching/b_matching.hpp>
#include <graphopt/matching/exact.hpp>

#include "certificates.hpp"

namespace cli {

/// `capacity` is the task's map of capacities, or nothing for a plain matching.
template <class Task, class... Capacity>
void write_matching_certificate(job& current, const Task& task, const Capacity&... capacity) {
  output file(current.chosen().certificate);
  const auto solve = [&](const graphopt::search_options& options) {
    if constexpr (sizeof...(Capacity) == 0) {
      return graphopt::exact_matching(task.graph, task.graph.weights(), options, task.goal);
    } else {
      return graphopt::b_matching(task.graph, task.graph.weights(), capacity..., options,
                                  task.goal);
    }
  };
  decltype(solve({})) found;
  current.timed([&](const auto& options) { found = solve(options); });
  save_if_proved(current, file, found,
                 graphopt::proves_optimal(task.graph, task.graph.weights(), capacity...,
                                          found.solution, found.certificate));
  current.deliver(task, found);
}

template <class Task, class... Capacity>
void check_matching_certificate(job& current, const Task& task, const Capacity&... capacity) {
  using weight = typename decltype(task.graph)::weight_type;
  graphopt::result<typename Task::solution, weight> checked{current.given_solution(task)};
  checked.objective = task.evaluate(checked.solution);
  const auto file = load_certificate(current, [&](std::string_view text) {
    const auto require_mode = [&](const auto& duals) {
      if (duals.mode != task.goal.mode)
        throw graphopt::io::read_error("the certificate is for another objective");
    };
    if constexpr (sizeof...(Capacity) == 0) {
      auto read = graphopt::io::read_matching_certificate<weight>(text);
      require_mode(read.certificate);
      return read;
    } else {
      auto read = graphopt::io::read_b_matching_certificate<weight>(text);
      require_mode(read.certificate.duals);
      return read;
    }
  });
  if (!graphopt::proves_optimal(task.graph, task.graph.weights(), capacity..., checked.solution,
                                file.certificate))
    refuse_certificate(current, "the certificate does not prove this matching optimal");
  accept_claim(current, file.claim, std::optional(checked.objective),
               graphopt::minimises(task.goal.mode), checked);
  current.deliver(task, checked);
}

/// Does what the settings ask, as `job::carry_out` does, with the certificate that they name.
template <class Task, class... Capacity>
void certify_matching(job& current, const Task& task, const Capacity&... capacity) {
  current.chosen().verify.empty() ? write_matching_certificate(current, task, capacity...)
                                  : check_matching_certificate(current, task, capacity...);
}

}  // namespace cli
