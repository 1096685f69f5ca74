#include "transport/fluid.hpp"

#include "core/timing.hpp"
#include "mesh/ranks.hpp"
#include "problem/surfaces.hpp"
#include "state/boundary_rows.hpp"
#include "transport/faces.hpp"

namespace epochal {
namespace {

// The RuledHalo has the logarithm of a density or of a temperature, or a velocity, in the row of each
// conserved variable, and then the light force.
constexpr int light_force_row = Fluid::rows;

std::vector<GhostRule> fluid_ghost_rules() {
  std::vector<GhostRule> rules(light_force_row + 3);
  rules[Fluid::light_density].diffuses = rules[Fluid::light_energy].diffuses = true;
  for (int axis = 0; axis < 3; ++axis) {
    GhostRule& force = rules[light_force_row + axis];
    rules[Fluid::heavy_momentum + axis].sign[axis] = force.sign[axis] = -1;
    force.diffuses = force.odd = true;
  }
  return rules;
}

void write_fluid_variables(const ConstField& state, const Force& light_force, const Field& variables) {
  static const std::string label = "epochal::transport::fluid_variables";
  for_each_cell(
      label, state.padded_cells(), KOKKOS_LAMBDA(Index cell) {
        const PerSpecies<Bulk<double>> bulk = Fluid::bulk({state, cell}, 0);
        variables(cell, Fluid::light_density) = log(bulk.light.density);
        variables(cell, Fluid::light_energy) = log(bulk.light.temperature);
        variables(cell, Fluid::heavy_density) = log(bulk.heavy.density);
        variables(cell, Fluid::heavy_energy) = log(bulk.heavy.temperature);
        for (int axis = 0; axis < 3; ++axis) {
          variables(cell, Fluid::heavy_momentum + axis) = bulk.heavy.velocity[axis];
          variables(cell, light_force_row + axis) = light_force ? (*light_force)(cell, axis) : 0;
        }
      });
}

/// One side of a face.
struct FaceState {
  double conserved[Fluid::rows], flux[Fluid::rows];
  double light_pressure, signal;

  KOKKOS_INLINE_FUNCTION FaceState(const double (&variables)[Fluid::rows][4], int face, int axis) {
    const double light_density = exp(variables[Fluid::light_density][face]),
                 density = exp(variables[Fluid::heavy_density][face]);
    const double pressure = density * exp(variables[Fluid::heavy_energy][face]),
                 normal = variables[Fluid::heavy_momentum + axis][face];
    light_pressure = light_density * exp(variables[Fluid::light_energy][face]);
    conserved[Fluid::light_density] = light_density;
    conserved[Fluid::light_energy] = 1.5 * light_pressure;
    conserved[Fluid::heavy_density] = density;
    conserved[Fluid::heavy_energy] = 1.5 * pressure;
    for (int row = Fluid::heavy_momentum; row < Fluid::heavy_energy; ++row) {
      conserved[row] = density * variables[row][face];
      conserved[Fluid::heavy_energy] += conserved[row] * variables[row][face] / 2;
    }
    for (int row = 0; row < Fluid::rows; ++row)
      flux[row] = normal * conserved[row] + (row == Fluid::heavy_momentum + axis ? pressure : 0);
    flux[Fluid::light_energy] += normal * light_pressure;
    flux[Fluid::heavy_energy] += normal * pressure;
    signal = fabs(normal) + sqrt(5 * (pressure + light_pressure) / (3 * density));
  }
};

/// What diffuses across a face.
struct Diffused {
  double particles, energy, heat, work, electric_field;
};

struct FluidKernel {
  Stencil stencil;
  Geometry geometry;
  DiffusionLaw diffusion;
  ConstField state, variables;
  Force heavy_force;
  ConstField wall_temperatures;
  Field rates, fluxes, wall_fluxes;
  double exchange, gamma, charge;
  bool zero_current;
  bool insulating[3][2] = {};  ///< The walls that reflect all light particles specularly

  KOKKOS_INLINE_FUNCTION void operator()(Team& team) const {
    team.single([&] {
      for (int lane = 0; lane < cells_per_thread; ++lane) in_cell(team.cell() + lane);
    });
  }

  KOKKOS_INLINE_FUNCTION void in_cell(Index cell) const {
    const PerSpecies<Bulk<double>> bulk = Fluid::bulk({state, cell}, 0);
    const double heat = exchange * pow(bulk.light.temperature, gamma / 2) * bulk.light.density * bulk.heavy.density *
                        (bulk.light.temperature - bulk.heavy.temperature);
    double rate[Fluid::rows] = {};
    rate[Fluid::light_energy] = -heat;
    rate[Fluid::heavy_energy] = heat;
    for (int axis = 0; axis < 3; ++axis) {
      const double pressure_gradient = axis < stencil.axes ? add_flow(cell, axis, rate) : 0;
      const double force = bulk.light.density * variables(cell, light_force_row + axis) - pressure_gradient +
                           (heavy_force ? bulk.heavy.density * (*heavy_force)(cell, axis) : 0);
      rate[Fluid::light_energy] += bulk.heavy.velocity[axis] * pressure_gradient;
      rate[Fluid::heavy_energy] += bulk.heavy.velocity[axis] * force;
      rate[Fluid::heavy_momentum + axis] += force;
      add_diffusion(cell, axis, rate);
    }
    if (zero_current) rate[Fluid::light_density] = charge * rate[Fluid::heavy_density];
    for (int row = 0; row < Fluid::rows; ++row) rates(cell, row) = rate[row];
  }

  /// Adds Rusanov's fluxes along an axis, and returns the gradient of the light pressure.
  KOKKOS_INLINE_FUNCTION double add_flow(Index cell, int axis, double (&rate)[Fluid::rows]) const {
    const Index cells[5] = {stencil.neighbour(cell, axis, -2), stencil.neighbour(cell, axis, -1), cell,
                            stencil.neighbour(cell, axis, 1), stencil.neighbour(cell, axis, 2)};
    double faces[Fluid::rows][4];
    for (int row = 0; row < Fluid::rows; ++row) {
      double values[5];
      for (int i = 0; i < 5; ++i) values[i] = variables(cells[i], row);
      reconstruct(values, stencil.limited, faces[row]);
    }
    double gradient = 0;
    for (int side = 0; side < 2; ++side) {
      const FaceState left(faces, 2 * side, axis), right(faces, 2 * side + 1, axis);
      const double scale = (side - 0.5) * geometry.inverse_width(cell, axis),
                   signal = greater(left.signal, right.signal);
      for (int row = 0; row < Fluid::rows; ++row)
        rate[row] -= scale * (left.flux[row] + right.flux[row] - signal * (right.conserved[row] - left.conserved[row]));
      gradient += scale * (left.light_pressure + right.light_pressure);
      const int normal = Fluid::heavy_momentum + axis;
      if (geometry.is_wall(cell, axis, side))
        wall_fluxes(cell, BoundaryFluxRows::momentum(axis, side, axis)) =
            (0.5 - side) *
            (left.flux[normal] + right.flux[normal] - signal * (right.conserved[normal] - left.conserved[normal]) +
             left.light_pressure + right.light_pressure);
    }
    return gradient;
  }

  /// Along an axis that the mesh lacks, a force alone drives the fluxes.
  KOKKOS_INLINE_FUNCTION void add_diffusion(Index cell, int axis, double (&rate)[Fluid::rows]) const {
    const bool meshed = axis < stencil.axes;
    if (!meshed && variables(cell, light_force_row + axis) == 0) return write_fluxes(cell, axis, {}, {});
    Diffused back = across(cell, meshed ? stencil.neighbour(cell, axis, -1) : cell, cell, axis);
    Diffused ahead = across(cell, cell, meshed ? stencil.neighbour(cell, axis, 1) : cell, axis);
    if (meshed && geometry.is_wall(cell, axis, 0)) back = through_wall(cell, axis, 0, ahead.electric_field);
    if (meshed && geometry.is_wall(cell, axis, 1)) ahead = through_wall(cell, axis, 1, back.electric_field);
    rate[Fluid::light_density] -= (ahead.particles - back.particles) * geometry.inverse_width(cell, axis);
    rate[Fluid::light_energy] +=
        (ahead.work + back.work) / 2 - (ahead.energy - back.energy) * geometry.inverse_width(cell, axis);
    write_fluxes(cell, axis, back, ahead);
  }

  KOKKOS_INLINE_FUNCTION void write_fluxes(Index cell, int axis, const Diffused& back, const Diffused& ahead) const {
    fluxes(cell, LightFluxes::particles + axis) = (back.particles + ahead.particles) / 2;
    fluxes(cell, LightFluxes::heat + axis) = (back.heat + ahead.heat) / 2;
    fluxes(cell, LightFluxes::electric_field + axis) = (back.electric_field + ahead.electric_field) / 2;
  }

  /// Heat alone crosses the half cell to a wall.
  KOKKOS_INLINE_FUNCTION Diffused through_wall(Index cell, int axis, int upper, double electric_field) const {
    const double rise = insulating[axis][upper]
                            ? 0
                            : log(wall_temperatures(cell, 2 * axis + upper)) - variables(cell, Fluid::light_energy);
    const double density = exp(variables(cell, Fluid::light_density));
    const Diffusion d = diffusion(density, exp(variables(cell, Fluid::heavy_density)),
                                  exp(variables(cell, Fluid::light_energy) + rise / 2));
    const double gain = density * (d.d22 - d.d21 * d.d12 / d.d11) * 2 * rise * geometry.inverse_width(cell, axis);
    wall_fluxes(cell, BoundaryFluxRows::energy(axis, upper)) = gain;
    const double heat = upper != 0 ? -gain : gain;
    return {0, heat, heat, 0, electric_field};
  }

  /// At a face of `cell`.
  KOKKOS_INLINE_FUNCTION Diffused across(Index cell, Index left, Index right, int axis) const {
    const auto mean = [&](int row) { return (variables(left, row) + variables(right, row)) / 2; };
    const auto slope = [&](int row) {
      return (variables(right, row) - variables(left, row)) * geometry.inverse_width(cell, axis);
    };
    const double density = exp(mean(Fluid::light_density)), temperature = exp(mean(Fluid::light_energy));
    const double force = mean(light_force_row + axis), warming = slope(Fluid::light_energy);
    const Diffusion d = diffusion(density, exp(mean(Fluid::heavy_density)), temperature);
    const double crowding = slope(Fluid::light_density) - force / temperature;
    // The zero-current field is what cancels the flux of particles.
    const double field = zero_current && axis < stencil.axes ? -temperature * (crowding + d.d12 / d.d11 * warming) : 0;
    const double particles = -density * (d.d11 * (crowding + field / temperature) + d.d12 * warming);
    const double energy = -density * (d.d21 * (crowding + field / temperature) + d.d22 * warming);
    return {particles, energy, energy - 2.5 * temperature * particles, force * particles, field};
  }
};

}  // namespace

FluidOperator::FluidOperator(const Mesh& mesh, const Problem& problem, const CollisionTables& tables,
                             const ConstField& initial)
    : mesh_(mesh),
      problem_(problem),
      diffusion_(problem.model, tables),
      exchange_(tables.exchange * unlike_strength(problem.model)),
      halo_(mesh, fluid_ghost_rules()) {
  write_fluid_variables(initial, {}, halo_.values());
  halo_.fix_reservoirs();
  if (!problem.grid.has(Boundary::wall)) return;
  wall_temperatures_ = Field("epochal::boundary::wall_temperatures", mesh.cells(), 2 * problem.grid.axes);
  staging_ = wall_temperatures_.staging();
  wall_fluxes_ = Field("epochal::boundary::wall_fluxes", mesh.cells(), BoundaryFluxRows::count(problem.grid.axes));
  sample_walls(0);
}

void FluidOperator::sample_walls(double time) {
  ranks::together([&] {
    wall_temperatures_.from_host(staging_, [&](Index cell, int face) {
      const int axis = face / 2, upper = face % 2;
      if (mesh_.beyond(cell, axis, upper) != Boundary::wall) return 0.0;
      return problem_.walls[axis][upper].temperature_at(
          place_of_face(mesh_.grid(), mesh_.global_cell(cell), axis, upper, time));
    });
  });
}

void FluidOperator::operator()(const ConstField& state, double time, const PerSpecies<Force>& forces,
                               const Field& rates, const Field& fluxes) {
  static const std::string label = "epochal::transport::fluid";
  const Region region(Substep::transport);
  if (problem_.walls_vary_in_time()) sample_walls(time);
  const Model& model = problem_.model;
  FluidKernel kernel = {
      mesh_.stencil(), mesh_.geometry(), diffusion_,   state,     halo_.values(), forces.heavy, wall_temperatures_,
      rates,           fluxes,           wall_fluxes_, exchange_, model.gamma,    model.charge, model.zero_current};
  for (int axis = 0; axis < 3; ++axis)
    for (const int upper : {0, 1})
      kernel.insulating[axis][upper] = problem_.walls[axis][upper].accommodation.light == 0;
  write_fluid_variables(state, forces.light, halo_.values());
  halo_.fill_and([&](const Packs& packs) { for_each_pack(label, packs, 0, kernel); });
}

}  // namespace epochal
