#pragma once

#include "mesh/halo.hpp"
#include "state/mixture.hpp"
#include "tables/model.hpp"

namespace epochal {

/// The explicit part of a species' transport: finite volumes with limited slopes, and Rusanov's dissipation.
/// The light advection has the weight epsilon, so that its speeds are of order one.
class Advection {
 public:
  static int halo_rows(const Modes& modes);

  /// Within a call it uses the `scratch` Halo, which has `halo_rows`.
  Advection(const Mesh& mesh, const Basis& basis, const Model& model, Halo& scratch);

  /// Adds `factor` times a species' terms to `out`, which is in the frames of `state`, but for the fluxes through walls
  /// and reservoirs. `allowed_current` receives the current that drains the numerical charge.
  void operator()(Species s, const ConstMixture& state, const ConstField& closure, const Force& force, double factor,
                  const Field& out, const Optional<Field>& allowed_current);

 private:
  const Mesh& mesh_;
  Basis basis_;
  double epsilon_, charge_, top_speed_;
  PerSpecies<bool> moving_;
  /// The monomials treat all axes in the same way, and need one conversion for a cell and not one for each face. A flow
  /// along x alone has slopes of the modes, so that it is the same with and without axial symmetry.
  bool slopes_of_monomials_;
  Halo& halo_;
};

}  // namespace epochal
