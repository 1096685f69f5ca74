// Chapman and Enskog's coefficients of both species as one fluid, at their true ratio of masses.
#pragma once

#include "tables/reduced_table.hpp"

namespace epochal {

/// With the light fraction x, and at a uniform pressure, the light species drifts through the heavy one at
///
///   -diffusion (grad x / (x (1 - x)) - thermal_diffusion_factor grad ln T).
///
/// The conductivity is the one without that drift.
struct MixtureCoefficients {
  double viscosity, conductivity, diffusion, thermal_diffusion_factor;
  PerSpecies<double> partial_viscosity;  ///< What each species' stress adds to the viscosity
};

/// The linearised operators of a Model on the runs of l = 1 and 2, without their RateFactors.
class MixtureTransport {
 public:
  MixtureTransport(const Model& model, int degree);

  /// There must be collisions between the species.
  MixtureCoefficients operator()(const RateFactors& factors, const PerSpecies<double>& density,
                                 double temperature) const;

 private:
  using RunBlocks = std::array<Matrix, 2>;

  Matrix joint_block(int l, const RateFactors& factors, const PerSpecies<double>& density, double temperature) const;

  double epsilon_;
  Gammas gamma_;
  PerSpecies<RunBlocks> like_, unlike_;
  RunBlocks light_on_heavy_;  ///< What a light departure does to a heavy Maxwellian. The reverse is its transpose
};

}  // namespace epochal
