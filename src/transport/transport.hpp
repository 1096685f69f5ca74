#pragma once

#include "mesh/halo.hpp"
#include "state/mixture.hpp"
#include "tables/model.hpp"

namespace epochal {

/// The transport substep: streaming and forces, in finite volumes, in frames that follow each cell.
///
/// The light equation is in the form of a diffusive relaxation. Its explicit advection is weighted
/// 1/epsilon in the even rows and epsilon in the odd ones, so its speeds are of order one. The rest is
/// the stiff transport, which an implicit scheme takes from the new even modes.
class Transport {
 public:
  /// Reservoirs keep the values that `initial` has.
  Transport(const Mesh& mesh, const Basis& basis, const Model& model, const ConstMixture& initial);

  /// Adds `factor` times the explicit terms to `out`, which is in the frames of `state`.
  void advect(const ConstMixture& state, const PerSpecies<ConstField>& forces, double factor, const Mixture& out);

  /// Writes -(1 - epsilon^2)/epsilon (v.grad + F.grad_v) f_even into the odd rows of `out`, by central
  /// differences. It reads the even light modes, and the heavy density. The rows of the frame's
  /// velocity receive the current that the zero-current field allows, which drains numerical charge.
  void stiff_transport(const ConstMixture& state, const ConstField& light_force, const Field& out);

 private:
  const Mesh& mesh_;
  Basis basis_;
  double epsilon_, charge_, top_speed_;
  PerSpecies<Halo> halos_;
};

}  // namespace epochal
