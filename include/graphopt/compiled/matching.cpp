#include <graphopt/compiled/matching.hpp>
