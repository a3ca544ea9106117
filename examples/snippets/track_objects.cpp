#include <cmath>
#include <iostream>
#include <vector>

#include <graphopt/assignment.hpp>

struct point {
  double x = 0;
  double y = 0;
};

// Follows objects from frame to frame. A detection that is far from every track starts a new one.
int main() {
  const std::vector<std::vector<point>> frames{
      {{0, 0}, {10, 0}}, {{9, 1}, {1, 1}}, {{2, 2}, {30, 30}, {8, 2}}};
  std::vector<point> tracks;
  graphopt::assignment_memory memory;
  graphopt::assignment_result<double> last;
  for (const std::vector<point>& seen : frames) {
    const graphopt::computed_matrix distance(tracks.size(), seen.size(), [&](auto i, auto j) {
      return std::hypot(tracks[i].x - seen[j].x, tracks[i].y - seen[j].y);
    });
    last = graphopt::assignment(distance, {},
                                {.limit = 5, .start = &last.certificate, .memory = &memory});
    for (std::size_t j = 0; j < seen.size(); ++j) {
      std::size_t track = last.solution.row_of_column[j];
      if (track == graphopt::unassigned) {
        track = tracks.size();
        tracks.emplace_back();
      }
      tracks[track] = seen[j];
      std::cout << "track " << track << (j + 1 < seen.size() ? ", " : "\n");
    }
  }
}

// Prints:
// track 0, track 1
// track 1, track 0
// track 0, track 2, track 1
