#pragma once

#include "mesh/halo.hpp"
#include "problem/problem.hpp"
#include "transport/driving.hpp"
#include "transport/slope_variables.hpp"

namespace epochal {

/// The explicit part of a species' transport: finite volumes with limited slopes, and as much of Rusanov's dissipation
/// as the flow needs. The light advection has the weight epsilon, so that its speeds are of order one.
class Advection {
 public:
  static int halo_rows(const Problem& problem);

  /// Within a call it uses the `scratch` Halo, which has `halo_rows`.
  Advection(const Mesh& mesh, const Basis& basis, const Model& model, const CollisionTables& tables, Halo& scratch);

  /// Adds `factor` times a species' terms to `out`, which is in the frames of `state`, but for the fluxes through walls
  /// and reservoirs. `allowed_current` receives the current that drains the numerical charge.
  void operator()(Species s, const ConstMixture& state, const ConstField& closure, const Driving& forces, double factor,
                  const Field& out, const Optional<Field>& allowed_current);

  bool slopes_of_monomials() const { return variables_.as_monomials; }

 private:
  const Mesh& mesh_;
  SlopeVariables variables_;
  double epsilon_, tied_charge_;
  PerSpecies<bool> moving_;
  Halo& halo_;
};

}  // namespace epochal
