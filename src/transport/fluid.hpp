#pragma once

#include "problem/problem.hpp"
#include "state/mixture.hpp"
#include "tables/coefficients.hpp"
#include "transport/ghost_rules.hpp"

namespace epochal {

/// The rows of a state of the limit system: its conserved variables.
struct Fluid {
  static constexpr int light_density = 0, light_energy = 1, heavy_density = 2, heavy_momentum = 3, heavy_energy = 6;
  static constexpr int rows = 7;

  /// The light species goes with the heavy flow, which in its own units is epsilon times as fast.
  KOKKOS_INLINE_FUNCTION static PerSpecies<Bulk<double>> bulk(const ConstCellRows& cell, double epsilon) {
    PerSpecies<Bulk<double>> both = {{cell[light_density], {}, cell[light_energy] / (1.5 * cell[light_density])},
                                     {cell[heavy_density], {}, cell[heavy_energy] / (1.5 * cell[heavy_density])}};
    for (int axis = 0; axis < 3; ++axis) {
      const double velocity = cell[heavy_momentum + axis] / cell[heavy_density];
      both.heavy.velocity[axis] = velocity;
      both.heavy.temperature -= square(velocity) / 3;
      both.light.velocity[axis] = epsilon * velocity;
    }
    return both;
  }
};

/// The rows of what the light species' gradients set in a cell, three for each.
struct LightFluxes {
  static constexpr int particles = 0, heat = 3, electric_field = 6, rows = 9;
};

/// The system that the equations tend to as epsilon goes to zero, in finite volumes: drift-diffusion
/// for the light species, Euler's equations for the heavy one, and the friction and heat between them.
class FluidOperator {
 public:
  /// `tables` are those of limit_of(model). Reservoirs keep the values that `initial` has. A wall is a mirror that
  /// holds the light temperature at its own, unless it has no accommodation.
  FluidOperator(const Mesh& mesh, const Problem& problem, const CollisionTables& tables, const ConstField& initial);

  /// Writes the state's time derivative, and the LightFluxes.
  void operator()(const ConstField& state, double time, const PerSpecies<Force>& forces, const Field& rates,
                  const Field& fluxes);

  /// The BoundaryFluxRows of the last call, if there are walls.
  const ConstField& wall_fluxes() const { return wall_fluxes_; }

 private:
  void sample_walls(double time);

  const Mesh& mesh_;
  const Problem& problem_;
  DiffusionLaw diffusion_;
  double exchange_;
  RuledHalo halo_;
  Field wall_temperatures_;  ///< A row for each face of a cell, of which only those on walls are read
  Field::Staging staging_;
  Field wall_fluxes_;
};

}  // namespace epochal
