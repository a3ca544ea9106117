#include <graphopt/compiled/routing_tree.hpp>
