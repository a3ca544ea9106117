#include <iostream>
#include <vector>

#include <graphopt/matching/points.hpp>

// Pairs patients who are alike in age and weight, so that one of each pair can be the control.
int main() {
  const std::vector<std::vector<double>> patients{{34, 70}, {61, 82}, {37, 74}, {58, 86}};

  const auto alike = graphopt::match_points(patients);
  for (const auto& [a, b] : alike.solution.pairs) std::cout << a << " with " << b << '\n';
}

// Prints:
// 0 with 2
// 1 with 3
