#pragma once

#include <functional>

#include "collision/encounters.hpp"
#include "state/mixture.hpp"
#include "tables/collision_tables.hpp"

namespace epochal {

/// The collision substep. It writes the collision terms of both equations, with their powers of epsilon, in the frames
/// of `state`.
class Collisions {
 public:
  /// It keeps the products of modes with d_b + d_c up to `products`. Without a closure the light frames must rest.
  Collisions(const Basis& basis, const Model& model, const CollisionTables& tables, int products, bool with_closure);

  void operator()(const ConstMixture& state, const ConstMixture& closure, const Mixture& rates) const;

  /// With no hot part. The like terms are then quadratic in the modes, and the unlike ones bilinear.
  void operator()(const ConstMixture& state, const Mixture& rates, Encounters encounters) const;

  struct Arrays {
    ConstMixture state;
    Optional<ConstMixture> closure;
    Mixture rates;
    Encounters encounters;
  };

 private:
  std::function<void(const Arrays&)> launch_;
};

}  // namespace epochal
