#pragma once

#include <functional>

#include "state/mixture.hpp"
#include "tables/collision_tables.hpp"

namespace epochal {

/// Which of the operators to evaluate.
enum class Encounters { all, like, unlike };

/// The collision substep.
class Collisions {
 public:
  Collisions(const Basis& basis, const Model& model, const CollisionTables& tables);

  /// Writes the collision terms of both equations, with their powers of epsilon, in the frames of
  /// `state`. The like terms are quadratic in the modes, and the unlike ones bilinear.
  void operator()(const ConstMixture& state, const Mixture& rates, Encounters encounters = Encounters::all) const;

 private:
  std::function<void(const ConstMixture&, const Mixture&, Encounters)> launch_;
};

}  // namespace epochal
