#pragma once

#include <string>
#include <string_view>
#include <utility>

#include <graphopt/io/detail/side/vertex_table.hpp>
#include <graphopt/io/ratings.hpp>

namespace graphopt::io {

GRAPHOPT_DETAIL_COMPILED void read_ratings(std::string_view text, graph_file& file,
                                           const read_options& options) {
  detail::scanner in(text);
  detail::warning_log warnings(options);
  auto [names, found, is_named] = detail::read_vertex_table(
      in, file, {"rating", "is rated twice", detail::names_a_weight}, options, warnings);
  detail::rating_list ratings;
  for (const auto& rating : found) {
    if (!rating) in.fail("vertex " + cited(names[ratings.size()]) + " has no rating");
    ratings.emplace_back(ratings.size(), *rating);
  }
  file.ratings = detail::ratings_by_vertex(ratings, names.size());
  file.names = std::move(names);
  for (const std::string& warning : std::move(warnings).take())
    file.warnings.push_back("in the ratings, " + warning);
}

}  // namespace graphopt::io
