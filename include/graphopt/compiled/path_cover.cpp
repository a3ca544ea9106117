#include <graphopt/compiled/path_cover.hpp>
