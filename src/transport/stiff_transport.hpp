#pragma once

#include <optional>

#include "core/terms.hpp"
#include "mesh/halo.hpp"
#include "transport/driving.hpp"
#include "transport/inertia.hpp"
#include "transport/kinetic_boundaries.hpp"

namespace epochal {

/// What Advection leaves of the light transport, -(1 - epsilon^2)/epsilon (v.grad + F.grad_v) f, by central
/// differences. With the frames, the densities and the closure of one state held fixed, it is affine in the modes, and
/// conserves.
class StiffTransport {
 public:
  static int halo_rows(const Modes& modes) { return modes.rows() + 1; }

  /// Within a call it may use the `scratch` Halo, which has at least `halo_rows`.
  StiffTransport(const Mesh& mesh, const Basis& basis, const Model& model, KineticBoundaries& boundaries,
                 const std::optional<Inertia>& inertia, Halo& scratch);

  /// Holds these fixed from now on, and starts `modes` at the state's.
  void hold(const ConstMixture& state, const ConstField& closure, const Driving& forces);

  /// The light modes that it acts on, in their rows, for a solver to change.
  const Field& modes() const { return halo_.values(); }

  /// Sets `result` to `factor` times the terms. It sets only the rows of one parity if that saves work, which is where
  /// they depend only on the modes of the other.
  void apply(Terms terms, Parity parity, double factor);
  const ConstField& result() const { return result_; }

 private:
  const Mesh& mesh_;
  Basis basis_;
  KineticBoundaries& boundaries_;
  const std::optional<Inertia>& inertia_;
  double epsilon_, tied_charge_;
  bool moving_;
  Halo halo_;
  Halo& scratch_;
  Field result_;
  ConstMixture state_;
  ConstField closure_;
  Driving forces_;
};

}  // namespace epochal
