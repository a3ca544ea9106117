#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include <graphopt/io/detail/graph_builder.hpp>
#include <graphopt/io/detail/text/scanner.hpp>
#include <graphopt/io/rating_matrix.hpp>

namespace graphopt::io {

GRAPHOPT_DETAIL_COMPILED graph_file read_rating_matrix(std::string_view text,
                                                       const read_options& options) {
  detail::scanner in(text);
  detail::graph_builder builder("rating-matrix", options);
  in.skip_title();
  const std::uint32_t n = in.take_vertex_count();
  const std::uint64_t cells = std::uint64_t{n} * n;
  builder.expect_edges(cells, text);
  for (const std::uint32_t u : detail::indices(n)) {
    for (const std::uint32_t v : detail::indices(n)) {
      if (!in.find_word()) in.expect_count(std::uint64_t{u} * n + v, cells, "cells");
      const detail::number cell = in.take_number("a cell");
      if (u == v) {
        builder.set_rating(v, cell);
      } else if (cell == detail::number(1)) {
        builder.add_unweighted_edge(u, v);
      } else if (cell != detail::number(0)) {
        in.fail("the cell for the arc from " + std::to_string(u) + " to " + std::to_string(v) +
                " must be 0 or 1");
      }
    }
  }
  if (in.find_word()) in.fail("the matrix has more than its " + std::to_string(cells) + " cells");
  return std::move(builder).finish({n, 0}, true);
}

}  // namespace graphopt::io
