#pragma once

#include "state/mixture.hpp"
#include "transport/ghost_rules.hpp"

namespace epochal {

/// Transport for the paper's four-field schemes. A species is a base f0 and a departure epsilon f1,
/// in one frame for all cells and all time, so that the operator A = v.grad + F.grad_v is linear.
/// With psi_1 = psi_2 = 1, the light and the heavy equations have
///
///   base:        -A departure / epsilon                            -A departure
///   departure:   -epsilon A base - (1 - epsilon^2)/epsilon A base   -epsilon A base - (1 - epsilon) A base
///
/// The last term of each is the stiff transport, by central differences. The others have Rusanov's dissipation.
class FixedFrameTransport {
 public:
  /// Reservoirs keep the values that `base` has, with no departure.
  FixedFrameTransport(const Mesh& mesh, const Basis& basis, double epsilon, const ConstMixture& base);

  /// Adds dt times the explicit terms to `base` and `departure`, in place.
  void advect(const Mixture& base, const Mixture& departure, const PerSpecies<Force>& forces, double dt);

  /// Adds the stiff transport to the departures' rates.
  void add_stiff_transport(const ConstMixture& base, const PerSpecies<Force>& forces, const Mixture& rates);

 private:
  /// Adds `factor` times A f to `advected`, and `smoothing` times the dissipation of f to `smoothed`.
  void apply(RuledHalo& f, const ConstField& frames, const Force& force, double factor, const Field& advected,
             double smoothing = 0, const Optional<Field>& smoothed = {}) const;

  const Mesh& mesh_;
  Basis basis_;
  double epsilon_, top_speed_;
  PerSpecies<RuledHalo> base_halos_, departure_halos_;
};

}  // namespace epochal
