#include <cmath>
#include <cstdint>
#include <iostream>
#include <vector>

#include <graphopt/core/edge_list_graph.hpp>
#include <graphopt/weighted_paths.hpp>

struct detection {
  int frame = 0;
  double x = 0;
  double confidence = 0;
};

// Links the detections of a whole video into tracks, and leaves out those that fit none.
int main() {
  const std::vector<detection> seen{{0, 1.0, 0.9}, {0, 9.0, 0.9}, {1, 1.4, 0.8}, {1, 5.0, 0.3},
                                    {2, 1.9, 0.9}, {2, 8.2, 0.9}, {3, 7.9, 0.8}};
  // A track may miss one frame. A link costs its distance.
  graphopt::edge_list_graph<double, boost::directedS> links(
      static_cast<std::uint32_t>(seen.size()));
  for (std::uint32_t a = 0; a < seen.size(); ++a) {
    for (std::uint32_t b = 0; b < seen.size(); ++b) {
      const int frames = seen[b].frame - seen[a].frame;
      if (frames == 1 || frames == 2) links.add_edge(a, b, std::abs(seen[b].x - seen[a].x));
    }
  }

  const auto surprise = [&](std::uint32_t v) { return -std::log(1 - seen[v].confidence); };
  const auto tracks =
      graphopt::cheapest_path_cover(links, {}, {.path_cost = 3, .skip_cost = surprise});
  for (const auto& track : tracks.solution.paths) {
    std::cout << "track:";
    for (const auto v : track) std::cout << ' ' << seen[v].x;
    std::cout << '\n';
  }
}

// Prints:
// track: 1 1.4 1.9
// track: 9 8.2 7.9
