#include <graphopt/compiled/readers.hpp>
