#pragma once

// The matching driver where the table of capacities has least loads.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <sstream>
#include <string_view>
#include <utility>
#include <vector>

#include <graphopt/matching/capacity_range.hpp>

#include "certificates.hpp"
#include "pair_task.hpp"

namespace cli {

template <class Weight>
struct load_task : pair_task {
  using graph_type = graphopt::edge_list_graph<Weight>;
  using outcome = graphopt::ranged_matching_result<graph_type, typename graph_type::weight_map>;

  graph_type graph;
  graphopt::capacity_range<std::vector<std::uint64_t>, std::vector<std::uint64_t>> range;
  graphopt::matching_mode mode;

  static outcome solve(const load_task& t, const graphopt::search_options& options) {
    return graphopt::b_matching(t.graph, t.graph.weights(), t.range, options, {t.mode});
  }

  static std::vector<algorithm<outcome, load_task>> algorithms() {
    return {{{"auto", ""}, solve}, {{"exact", ""}, solve}};
  }

  [[nodiscard]] Weight evaluate(const solution& found) const {
    return graphopt::evaluate(graph, graph.weights(), range, found, {mode});
  }

  [[nodiscard]] outcome improve(const solution& start,
                                const graphopt::search_options& options) const {
    return {graphopt::improve(graph, graph.weights(), range, start, options, {mode}), {}};
  }

  [[nodiscard]] bool is_proved(const outcome& found) const {
    return graphopt::proves_optimal(graph, graph.weights(), range, found.solution,
                                    found.certificate);
  }

  /// In these modes a second certificate follows the first, and proves the number of pairs.
  [[nodiscard]] bool counts_pairs() const {
    return mode == graphopt::matching_mode::max_cardinality ||
           mode == graphopt::matching_mode::min_cost;
  }

  void write_proof(job& current) const {
    output file(current.chosen().certificate);
    outcome found;
    current.timed([&](const auto& options) { found = solve(*this, options); });
    if (is_proved(found)) {
      std::ostringstream text;
      graphopt::io::write_certificate(text, found.certificate.duals, {found.objective, true});
      if (counts_pairs())
        graphopt::io::write_certificate(text, found.certificate.most_pairs,
                                        {std::ssize(found.solution.pairs), true});
      file.write(text.view());
      file.commit();
    } else {
      warn_of_no_proof(current);
    }
    current.deliver(*this, found);
  }

  void check_proof(job& current) const {
    outcome found;
    found.solution = current.given_solution(*this);
    found.objective = evaluate(found.solution);
    found.certificate.mode = mode;
    const auto claim = load_certificate(current, [&](std::string_view text) {
      const std::size_t second = counts_pairs() ? text.rfind("graphopt-certificate") : text.size();
      auto first = graphopt::io::read_b_matching_certificate<Weight>(text.substr(0, second));
      found.certificate.duals = std::move(first.certificate);
      if (counts_pairs())
        found.certificate.most_pairs =
            graphopt::io::read_b_matching_certificate<std::int64_t>(text.substr(second))
                .certificate;
      return first.claim;
    });
    if (!is_proved(found))
      refuse_certificate(current, "the certificate does not prove this matching optimal");
    accept_claim(current, claim, std::optional(found.objective), graphopt::minimises(mode), found);
    current.deliver(*this, found);
  }
};

template <class Weight>
void solve_with_least_loads(job& current, graphopt::matching_mode mode) {
  const load_task<Weight> task{
      {},
      std::move(current.file).graph<Weight>(),
      {std::move(current.capacities.least), std::move(current.capacities.most)},
      mode};
  if (current.chosen().certificate.empty()) {
    current.carry_out(task);
  } else if (current.chosen().verify.empty()) {
    task.write_proof(current);
  } else {
    task.check_proof(current);
  }
}

}  // namespace cli
