#pragma once

#include "tables/collision_tables.hpp"

namespace epochal {

/// The tables of two gases that meet, which a plan calls light and heavy: the two species, or two parts of one.
struct TableSet {
  PerSpecies<const ReducedTable*> like, unlike;
  double unlike_factor;

  /// The heavy gas is warm where it is more than so many times as hot as the light one. Elsewhere, unlike entries below
  /// a `negligible` fraction of their mode's own rate may be left out. They are high powers of epsilon.
  static constexpr double warm_ratio = 2;
  double negligible = 0;

  /// What is left out is far below even the exchange of heat, which is of the order of epsilon^2.
  static TableSet of_species(const CollisionTables& tables, const Model& model) {
    TableSet set = of_warm_species(tables, model);
    if (Regime(model.epsilon).prunes_collisions()) set.negligible = lesser(1e-10, 2e-7 * square(model.epsilon));
    return set;
  }
  static TableSet of_warm_species(const CollisionTables& tables, const Model& model) {
    return {{&tables.like.light, &tables.like.heavy},
            {&tables.unlike.light, &tables.unlike.heavy},
            rate_factors(model).unlike};
  }
  /// With no unlike terms.
  static TableSet of_like(const CollisionTables& tables) { return {{&tables.like.light, &tables.like.heavy}, {}, 0}; }

  bool has_unlike() const { return unlike.light != nullptr; }

  static TableSet of_parts(const CollisionTables& tables, Species s) {
    return {{&tables.like[s], &tables.like[s]}, {tables.like_parts[s].get(), tables.like_parts[s].get()}, 1};
  }
};

}  // namespace epochal
