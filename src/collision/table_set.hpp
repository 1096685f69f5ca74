#pragma once

#include "tables/collision_tables.hpp"

namespace epochal {

/// The tables of two gases that meet, which a plan calls light and heavy: the two species, or two parts of one.
struct TableSet {
  PerSpecies<const ReducedTable*> like, unlike;
  double unlike_factor;

  static TableSet of_species(const CollisionTables& tables, double unlike_factor) {
    return {{&tables.like.light, &tables.like.heavy}, {&tables.unlike.light, &tables.unlike.heavy}, unlike_factor};
  }
  static TableSet of_parts(const CollisionTables& tables, Species s) {
    return {{&tables.like[s], &tables.like[s]}, {tables.like_parts[s].get(), tables.like_parts[s].get()}, 1};
  }
};

}  // namespace epochal
