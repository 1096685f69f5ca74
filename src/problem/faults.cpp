#include "problem/faults.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "problem/surfaces.hpp"

namespace epochal {
namespace {

void check_model(const Model& model, FaultList& faults) {
  faults.require(model.epsilon > 0 && model.epsilon <= 1, "model.epsilon",
                 "it must be above 0 and at most 1, not " + brief(model.epsilon, 13));
  for (const double gamma : {model.gamma, gammas_of(model).like.light, gammas_of(model).like.heavy})
    faults.require(gamma >= -3 && gamma <= 2, "model.gamma", "it must be from -3 to 2, not " + brief(gamma, 13));
}

void check_velocity_space(const VelocitySpace& velocity, FaultList& faults) {
  faults.require(velocity.products == 0 || velocity.products >= velocity.degree, "velocity.products",
                 "it must be at least velocity.degree, which is " + std::to_string(velocity.degree) + ", not " +
                     std::to_string(velocity.products) + ": the linear terms would be lost");
}

void check_wall(const Problem& problem, const SchemeTraits& scheme, const Surface& surface, FaultList& faults) {
  const Wall& wall = *surface.wall;
  const std::string table = surface.table();
  const int axis = surface.axis;
  faults.require(wall.temperature || wall.heat_flux, table + ".temperature",
                 "a wall needs a temperature, or a heat_flux");
  faults.require(!wall.temperature || !wall.heat_flux, table + ".heat_flux", "give it or the temperature, not both");
  faults.require(!wall.heat_flux || scheme.has_closure, table + ".heat_flux", lacked_by(scheme));
  faults.require(!wall.heat_flux || wall.accommodation.light + wall.accommodation.heavy > 0, table + ".heat_flux",
                 "a wall with no accommodation is a mirror, and passes no heat");
  faults.require(!(wall.local_accommodation.light || wall.local_accommodation.heavy) || scheme.has_closure,
                 table + ".accommodation", "the scheme " + scheme.name + " takes only a number");
  faults.require(surface.is_solid() || !wall.velocity[axis], table + ".velocity",
                 "a wall moves only along itself, so the component along " + std::string(1, "xyz"[axis]) +
                     " must be 0. To drive sound, give a reservoir that velocity");
  if (surface.is_solid() && wall.moves() && faults.empty())
    for (const SampledFace& sample : sampled_faces(problem.grid, surface))
      if (faults.empty() && evaluate(wall.velocity, sample.face)[sample.axis] != 0)
        faults.require(false, table + ".velocity", "it " + motion_into_solid(problem.grid, sample.face, sample.axis));
  faults.require(!problem.velocity.axial || !(wall.velocity[1] || wall.velocity[2]), "velocity.symmetry",
                 "axial symmetry allows no wall that moves");
  for (const Species s : both_species)
    faults.require(wall.accommodation[s] >= 0 && wall.accommodation[s] <= 1, table + ".accommodation",
                   "it must be from 0 to 1, not " + brief(wall.accommodation[s], 13));
}

void check_reservoir(const Problem& problem, const SchemeTraits& scheme, int axis, int upper, FaultList& faults) {
  const Reservoir& reservoir = problem.reservoirs[axis][upper];
  const std::string table = "reservoir." + side_name(axis, upper);
  const VectorProfile velocity = reservoir.velocity.value_or(VectorProfile());
  faults.require(!reservoir.is_given() || scheme.has_closure, table, lacked_by(scheme));
  faults.require(!problem.velocity.axial || !(velocity[1] || velocity[2]), "velocity.symmetry",
                 "axial symmetry allows a reservoir no velocity across x");
  faults.require(!reservoir.light_fraction || !problem.model.zero_current, table + ".light_fraction",
                 "under the zero-current field the electrons follow the ions");
  faults.require(!reservoir.light_fraction || !problem.one_gas, table + ".light_fraction", "[gas] is one gas");
}

void check_sources(const Problem& problem, const SchemeTraits& scheme, Species s, FaultList& faults) {
  const SourceData& given = problem.species[s].sources;
  const std::string table = problem.table_of(s);
  const bool drifts = given.velocity[0] || given.velocity[1] || given.velocity[2];
  for (const auto& [name, used] : {std::pair{".heating", static_cast<bool>(given.heating)},
                                   {".source", static_cast<bool>(given.rate)},
                                   {".sink", static_cast<bool>(given.sink)},
                                   {".hold", given.hold.any()}})
    faults.require(!used || scheme.has_closure, table + name, lacked_by(scheme));
  faults.require(!problem.velocity.axial || !(given.velocity[1] || given.velocity[2]), "velocity.symmetry",
                 "axial symmetry allows a source no velocity across x");
  if (s == heavy || !problem.model.zero_current) {
    faults.require(!given.rate || given.temperature, table + ".source.temperature", "a source needs a temperature");
    return;
  }
  const std::string follows = "under the zero-current field the electrons follow the ions, so give ";
  faults.require(!given.rate, "light.source.rate", follows + "only heavy.source.rate");
  faults.require(!drifts, "light.source.velocity", follows + "only heavy.source.velocity");
  faults.require(!given.sink, "light.sink", follows + "only heavy.sink");
  faults.require(!given.hold.velocity, "light.hold", follows + "the velocity only in heavy.hold");
  faults.require(!given.hold.density || problem.species.heavy.sources.hold.density, "light.hold",
                 follows + "the density in heavy.hold");
}

void check_magnetic_field(const Problem& problem, const SchemeTraits& scheme, FaultList& faults) {
  const std::string key = "model.magnetic_field";
  faults.require(scheme.has_closure, key, lacked_by(scheme));
  faults.require(problem.grid.curved() == 0, key,
                 std::string("it needs a Cartesian mesh, and mesh.geometry is ") + name_of(problem.grid.geometry));
  faults.require(!problem.one_gas, key, "[gas] has no charge");
  faults.require(!problem.velocity.axial || !problem.magnetic_field.has_part_across(0) || problem.grid.curved() > 0,
                 "velocity.symmetry", "axial symmetry allows no magnetic field across x");
}

void check_stepping(const Problem& problem, const SchemeTraits& scheme, FaultList& faults) {
  const Stepping& time = problem.time;
  const std::string the_scheme = "the scheme " + scheme.name;
  const std::vector<PenaltyKind>& penalties = scheme.penalties;
  faults.require(time.tolerance > 0, "time.tolerance", "it must be positive");
  faults.require(time.step >= 0, "time.step", "it cannot be negative");
  faults.require(scheme.steps != SchemeTraits::Steps::fixed || time.step != 0, "time.step",
                 the_scheme + " takes a fixed step, so this key is required");
  faults.require(penalties.empty() || std::count(penalties.begin(), penalties.end(), time.penalty) > 0, "time.penalty",
                 the_scheme + " has the bgk or the fokker-planck penalty");
  if (scheme.has_order) {
    faults.require(time.order == 1 || time.order == 2, "time.order", "it must be 1 or 2");
    faults.require(time.order != 2 || time.penalty == PenaltyKind::linearized, "time.order",
                   "order 2 needs time.penalty = \"linearized\": the other penalties are of first order");
  }
  if (problem.is_steady()) {
    faults.require(time.cycles > 0, "time.cycles", "it must be positive");
    faults.require(time.history >= 0 && time.history <= longest_history, "time.history",
                   "it must be from 0 to " + std::to_string(longest_history));
    faults.require(time.penalty == PenaltyKind::linearized, "time.penalty", the_scheme + " has the linearized penalty");
  }
  faults.require(scheme.takes_field || !problem.model.zero_current, "model.field",
                 the_scheme + " has no field; the default scheme does");
  faults.require(scheme.takes_walls || !problem.grid.has(Boundary::wall) || !problem.grid.solids.empty(),
                 "mesh.boundary", the_scheme + " has no wall; the default scheme does");
  faults.require(scheme.has_closure || !problem.grid.has(Boundary::vacuum), "mesh.boundary",
                 the_scheme + " has no vacuum; the default scheme does");
  faults.require(scheme.takes_transport || !problem.has_transport(), "time.scheme",
                 the_scheme + " takes no mesh and no force");
  faults.require(scheme.kinetic || problem.model.strength[light_heavy] != 0, "model.strength",
                 "the limit system needs collisions between the species");
}

}  // namespace

std::string lacked_by(const SchemeTraits& scheme) {
  return "the scheme " + scheme.name + " cannot take this; the default scheme can";
}

std::vector<Fault> faults_of(const Problem& problem, const SchemeTraits& scheme) {
  FaultList faults;
  check_model(problem.model, faults);
  check_velocity_space(problem.velocity, faults);
  check_grid(problem, scheme, faults);
  for (const Surface& surface : walls_of(problem)) check_wall(problem, scheme, surface, faults);
  for_each_side(problem.grid, Boundary::reservoir,
                [&](int axis, int upper) { check_reservoir(problem, scheme, axis, upper, faults); });
  for (const Species s : problem.distinct_species()) check_sources(problem, scheme, s, faults);
  if (problem.magnetic_field.any()) check_magnetic_field(problem, scheme, faults);
  check_stepping(problem, scheme, faults);
  return faults;
}

std::vector<Fault> faults_of_populations(const Problem& problem) {
  FaultList faults;
  for (const Species s : both_species) {
    faults.require(!problem.species[s].populations.empty(), name_of(s), "each species needs a population");
    for (const Population& population : problem.species[s].populations)
      faults.require(
          population.density && population.temperature[0] && population.temperature[1] && population.temperature[2],
          name_of(s), "each population needs a density and three temperatures");
  }
  return faults;
}

}  // namespace epochal
