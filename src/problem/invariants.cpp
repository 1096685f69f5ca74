#include "problem/invariants.hpp"

#include <cmath>

#include "problem/potential.hpp"
#include "problem/surfaces.hpp"

namespace epochal {
namespace {

bool lets_gas_pass(Boundary kind) { return is_opening(kind) || kind == Boundary::outflow; }

bool has_open_side(const Grid& grid) { return grid.has_opening() || grid.has(Boundary::outflow); }

/// What can pull a species' momentum and temperature to values of its own.
struct Contacts {
  bool momentum, heat;
};

Contacts contacts_of(const Problem& problem, Species s) {
  const SourceData sources = problem.sources_of(s);
  const bool replaced = has_open_side(problem.grid) || sources.sink || sources.rate;
  Contacts contacts = {replaced || sources.hold.velocity, replaced || sources.hold.temperature};
  for (const Surface& surface : walls_of(problem)) {
    const Wall& wall = *surface.wall;
    contacts.momentum = contacts.momentum || wall.accommodation[s] > 0;
    contacts.heat = contacts.heat || (wall.accommodation[s] > 0 && !wall.heat_flux);
  }
  return contacts;
}

bool is_insulated(const Problem& problem) {
  return !contacts_of(problem, light).heat && !contacts_of(problem, heavy).heat;
}

/// The key of something that heats or cools an insulated gas for ever; empty if nothing does.
std::string lasting_heater(const Problem& problem) {
  const Grid& grid = problem.grid;
  std::string key, moving;
  double net = 0, gross = 0;
  const auto add = [&](const std::string& name, double mean, double size) {
    if (size > 0 && key.empty()) key = name;
    net += mean;
    gross += size;
  };
  for (const Species s : both_species)
    if (const Profile& heating = problem.species[s].sources.heating)
      add(problem.table_of(s) + ".heating", mean_in_cells(grid, heating),
          mean_in_cells(grid, [&](const Place& place) { return std::abs(heating(place)); }));
  for (const Surface& surface : walls_of(problem)) {
    const Wall& wall = *surface.wall;
    if (!wall.heat_flux) continue;
    const auto size = [&](const Place& place) { return std::abs(wall.heat_flux(place)); };
    const double volume = grid.volume();
    add(surface.table() + ".heat_flux", integral_over(grid, surface, wall.heat_flux) / volume,
        integral_over(grid, surface, size) / volume);
    if (wall.moves()) moving = surface.table() + ".velocity";
  }
  return std::abs(net) > 1e-3 * gross ? key : moving;
}

/// Why the number of a species' particles cannot settle; empty if it can.
std::optional<Fault> fault_of_number(const Problem& problem, Species s) {
  const Grid& grid = problem.grid;
  const SourceData sources = problem.sources_of(s);
  const std::string table = problem.table_of(s), cause = "there is no steady state, since ";
  if (sources.hold.density || grid.has(Boundary::reservoir) || grid.has(Boundary::outflow)) return {};
  const bool drained = sources.sink || grid.has(Boundary::vacuum);
  if (sources.rate && !drained) return Fault{table + ".source", cause + "no sink or open side takes these particles"};
  if (!sources.rate && drained)
    return Fault{sources.sink ? table + ".sink" : "mesh.boundary",
                 cause + problem.subject(s) + " drains away, and no source or reservoir feeds it"};
  if (sources.hold.velocity && !drained)
    return Fault{table + ".hold", "with the velocity held, any profile of density may be steady; hold that too"};
  return {};
}

bool meets_solid(const Problem& problem, int axis) {
  for (const Surface& surface : walls_of(problem))
    for (const SampledFace& sample :
         surface.is_solid() ? sampled_faces(problem.grid, surface) : std::vector<SampledFace>())
      if (sample.axis == axis) return true;
  return false;
}

/// The gas in a corner at one end of an axis, as one fluid that moves along that axis.
struct Stream {
  double density = 0, mass_flux = 0, pressure = 0;

  Stream(const Problem& problem, int axis, int upper) {
    const Grid& grid = problem.grid;
    Triple at = {};
    at[axis] = upper * (grid.cells[axis] - 1);
    const Index cell = grid.number(at);
    const PerSpecies<Gaussian> both =
        reservoir_gas(problem, axis, upper, place_of_face(grid, cell, axis, upper, 0), {grid.centre(cell), 0, cell});
    for (const Species s : both_species) {
      const Gaussian& gas = both[s];
      const double root_mass = s == light ? problem.model.epsilon : 1;
      density += square(root_mass) * gas.density;
      mass_flux += root_mass * gas.density * gas.velocity[axis];
      pressure += gas.density * gas.temperature[0];
    }
  }

  double speed() const { return mass_flux / density; }
  bool is_supersonic() const { return 3 * mass_flux * speed() > 5 * pressure; }
  double momentum_flux() const { return pressure + mass_flux * speed(); }
  double energy_flux() const { return speed() * (2.5 * pressure + mass_flux * speed() / 2); }
};

/// Whether the two ends of an axis are open, and meet Rankine and Hugoniot's conditions.
bool holds_shock(const Problem& problem, int axis) {
  if (!problem.grid.solids.empty() || !problem.grid.spans(axis) || (axis == 0 && problem.grid.curved() > 0))
    return false;
  for (int other = 0; other < problem.grid.axes; ++other)
    for (const Boundary kind : problem.grid.boundary[other])
      if (lets_gas_pass(kind) != (other == axis) || kind == Boundary::wall || kind == Boundary::vacuum) return false;
  const Stream lower(problem, axis, 0), upper(problem, axis, 1);
  const auto agree = [](double a, double b) { return std::abs(a - b) < 0.01 * std::abs(a); };
  return lower.is_supersonic() != upper.is_supersonic() && agree(lower.mass_flux, upper.mass_flux) &&
         agree(lower.momentum_flux(), upper.momentum_flux()) && agree(lower.energy_flux(), upper.energy_flux());
}

}  // namespace

Invariants invariants_of(const Problem& problem) {
  const Grid& grid = problem.grid;
  Invariants kept;
  for (const Species s : both_species) {
    const SourceData sources = problem.sources_of(s);
    kept.numbers[s] = !has_open_side(grid) && !sources.rate && !sources.sink && !sources.hold.density;
  }
  const bool slides = !contacts_of(problem, light).momentum && !contacts_of(problem, heavy).momentum;
  kept.energy = is_insulated(problem);
  for (int axis = 0; axis < 3; ++axis) {
    const bool forced = problem.species.light.force[axis] || problem.species.heavy.force[axis];
    const bool free =
        !grid.spans(axis) || (grid.boundary[axis][0] == Boundary::periodic && !meets_solid(problem, axis));
    const bool turns = !problem.model.zero_current && problem.magnetic_field.has_part_across(axis);
    kept.momentum[axis] = slides && !forced && free && !turns;
    if (axis < grid.axes && !forced && !problem.has_sources() && holds_shock(problem, axis)) kept.shock_axis = axis;
  }
  return kept;
}

std::vector<Fault> faults_of_steady_state(const Problem& problem) {
  if (problem.grid.axes == 0 || problem.grid.total_cells() == 1)
    return {{"time.scheme",
             "the scheme steady needs a mesh; a uniform gas only relaxes, which the default scheme follows"}};
  std::vector<Fault> faults;
  for (const VaryingProfile& varying : varying_profiles(problem))
    if (faults.empty() || faults.back().key != varying.key)
      faults.push_back({varying.key, "it varies in time, so there is no steady state; the default scheme follows it"});
  if (!faults.empty()) return faults;
  for (const Species s : problem.distinct_species()) {
    if (is_insulated(problem) && !is_conservative(problem.species[s].force, problem.grid))
      faults.push_back(
          {problem.table_of(s) + ".force",
           "there is no steady state, since this force works on the gas for ever, and no wall or open side "
           "holds the gas back or takes its heat"});
    if (const std::optional<Fault> fault = fault_of_number(problem, s);
        fault && (s == heavy || !problem.model.zero_current))
      faults.push_back(*fault);
  }
  if (const std::string key = is_insulated(problem) ? lasting_heater(problem) : ""; !key.empty())
    faults.push_back({key,
                      "there is no steady state, since this changes the gas's energy for ever, and no wall's "
                      "temperature, open side, sink or held temperature makes up for it"});
  const auto is_held = [&](Species s) { return contacts_of(problem, s).heat && contacts_of(problem, s).momentum; };
  if (problem.model.strength[light_heavy] == 0 && !(is_held(light) && is_held(heavy)))
    faults.push_back({"model.strength",
                      "the scheme steady needs collisions between the species, unless a boundary holds each of them"});
  return faults;
}

}  // namespace epochal
