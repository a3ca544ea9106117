#include <cstdlib>
#include <iostream>
#include <string>
#include <vector>

#include <boost/graph/adjacency_list.hpp>

#include <graphopt/weighted_paths.hpp>

// Places are minutes along one road, and times are minutes after eight.
struct trip {
  std::string name;
  int from = 0, to = 0;
  int leaves = 0, arrives = 0;
};

struct empty_drive {
  int minutes = 0;
};

// Covers a timetable with the fewest vans, and of those plans takes the least empty driving.
int main() {
  const std::vector<trip> trips{{"mill", 0, 30, 0, 30},
                                {"school", 25, 5, 10, 30},
                                {"market", 10, 40, 60, 90},
                                {"clinic", 35, 0, 65, 100},
                                {"station", 5, 20, 140, 155}};
  // An arc says that one van can do both trips.
  boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, empty_drive>
      can_follow(trips.size());
  for (std::size_t a = 0; a < trips.size(); ++a) {
    for (std::size_t b = 0; b < trips.size(); ++b) {
      const int drive = std::abs(trips[b].from - trips[a].to);
      if (trips[a].arrives + drive <= trips[b].leaves) add_edge(a, b, {drive}, can_follow);
    }
  }

  const auto vans = graphopt::cheapest_path_cover(can_follow, &empty_drive::minutes);
  for (const auto& van : vans.solution.paths) {
    std::cout << "van:";
    for (const auto leg : van) std::cout << ' ' << trips[leg].name;
    std::cout << '\n';
  }
  std::cout << vans.objective << " minutes empty\n";
}

// Prints:
// van: mill clinic station
// van: school market
// 15 minutes empty
