#include "input.hpp"

#include <cstdio>
#include <filesystem>

#include <unistd.h>

#include <graphopt/io/capacities.hpp>
#include <graphopt/io/ratings.hpp>
#include <graphopt/io/read.hpp>

#ifdef GRAPHOPT_HAS_DOT
#include <graphopt/io/dot.hpp>
#endif
#ifdef GRAPHOPT_HAS_GZIP
#include <graphopt/io/gzip.hpp>
#endif
#ifdef GRAPHOPT_HAS_JSON
#include <graphopt/io/node_link.hpp>
#endif

namespace cli {
namespace {

namespace io = graphopt::io;

std::string read_bytes(const std::string& path) {
  std::string bytes = path == "-" ? io::load(stdin) : io::load(std::filesystem::path(path));
#ifdef GRAPHOPT_HAS_GZIP
  if (bytes.starts_with("\x1F\x8B")) return io::gunzip(bytes);
#endif
  return bytes;
}

}  // namespace

std::vector<std::string> format_names() {
  std::vector<std::string> names;
  names.reserve(io::formats.size());
  for (const io::format& format : io::formats) names.emplace_back(format.name);
  return names;
}

bool standard_input_is_terminal() { return isatty(STDIN_FILENO) != 0; }

std::string shown_name(const std::string& path) { return path == "-" ? "standard input" : path; }

void print_warning(const std::string& path, const std::string& doubt) {
  std::fprintf(stderr, "warning: %s: %s\n", shown_name(path).c_str(), doubt.c_str());
}

std::string read_text(const std::string& path) { return io::decode(read_bytes(path)).text; }

io::graph_file read_instance(const std::string& path, const settings& chosen) {
  io::read_options options = chosen.reading;
#ifdef GRAPHOPT_HAS_DOT
  options.dot_reader = io::read_dot;
#endif
#ifdef GRAPHOPT_HAS_JSON
  options.json_reader = io::read_node_link;
#endif
  io::graph_file file =
      naming_file(path, [&] { return io::parse_graph(read_bytes(path), path, options); });
  if (!chosen.ratings.empty()) {
    naming_file(chosen.ratings,
                [&] { io::read_ratings(read_text(chosen.ratings), file, options); });
  }
  return file;
}

vertex_loads read_capacities(io::graph_file& file, const settings& chosen) {
  if (chosen.capacities.empty()) {
    vertex_loads uniform;
    if (chosen.capacity) uniform.most.assign(file.names.size(), *chosen.capacity);
    return uniform;
  }
  return naming_file(chosen.capacities, [&] {
    const std::string text = read_text(chosen.capacities);
    return vertex_loads{io::read_capacities(text, file, chosen.capacity, chosen.reading),
                        io::read_least_loads(text, file, chosen.reading)};
  });
}

io::vertex_costs read_vertex_costs(io::graph_file& file, const settings& chosen) {
  if (chosen.vertex_costs.empty()) return {};
  return naming_file(chosen.vertex_costs, [&] {
    return io::read_vertex_costs(read_text(chosen.vertex_costs), file, chosen.reading);
  });
}

}  // namespace cli
