#include <graphopt/compiled/cluster_editing.hpp>
