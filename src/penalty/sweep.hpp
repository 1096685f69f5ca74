#pragma once

#include <memory>

#include "state/mixture.hpp"
#include "tables/linear_operators.hpp"

namespace epochal {

/// The arrays of one sweep towards  f = known + tau (collisions + stiff transport).  All are in the frames of `guess`.
struct SweepArrays {
  ConstMixture guess, known, rates;  ///< `rates` are the collision terms at `guess`
  ConstField stiff_transport;        ///< See Transport::stiff_transport; absent without transport
  Mixture result;
  Field field_change;  ///< Written under the zero-current field, and absent otherwise
};

/// The penalty substep of the `ap` scheme. It solves for the change from the guess, with the penalty
/// in place of the derivative of the collisions. No penalty acts on a conserved moment, and the heavy
/// species receives exactly the momentum and energy that the light one loses.
class Sweep {
 public:
  /// The zero-current field has a component along each of the mesh's `axes`.
  Sweep(const Basis& basis, const Model& model, const CollisionTables& tables, PenaltyKind kind, int axes);

  /// The even light modes, with the exchange of heat implicit. They set the stiff transport.
  void solve_even(const SweepArrays& arrays, double tau) const;

  /// The odd light modes, together with the heavy velocity and the field; then the heavy modes.
  void solve_odd_and_heavy(const SweepArrays& arrays, double tau) const;

  struct Constants;

 private:
  std::shared_ptr<const Constants> constants_;
};

}  // namespace epochal
