#include "simulation/snapshot.hpp"

#include <algorithm>
#include <stdexcept>

#include "moments/observables.hpp"
#include "simulation/local_heat_flux.hpp"
#include "simulation/mixture_fields.hpp"

namespace epochal {
namespace {

struct Slice {
  const char* name;
  int first_row, components;
  Unit unit;
};

void add_slices(Snapshot& snapshot, const std::string& group, const ConstField& field,
                const std::vector<Slice>& slices) {
  const std::vector<double> host = field.to_host();
  for (const Slice& slice : slices) {
    Quantity quantity = {group + slice.name, slice.components, slice.unit,
                         std::vector<double>(field.cells() * slice.components)};
    for (Index cell = 0; cell < field.cells(); ++cell)
      for (int i = 0; i < slice.components; ++i)
        quantity.values[cell * slice.components + i] = host[cell * field.rows() + slice.first_row + i];
    snapshot.quantities.push_back(std::move(quantity));
  }
}

void mask_solids(const Mesh& mesh, Snapshot& snapshot) {
  std::vector<double> mask(mesh.cells());
  for (Index cell = 0; cell < mesh.cells(); ++cell) {
    if (mesh.holds_gas(cell)) continue;
    mask[cell] = 1;
    for (Quantity& quantity : snapshot.quantities)
      std::fill_n(&quantity.values[cell * quantity.components], quantity.components, NAN);
  }
  snapshot.quantities.push_back({"solid", 1, Unit(), std::move(mask)});
}

}  // namespace

const std::vector<double>& Snapshot::operator[](const std::string& name) const {
  for (const Quantity& quantity : quantities)
    if (quantity.name == name) return quantity.values;
  throw std::out_of_range("the snapshot has no " + name);
}

Snapshot take_snapshot(const Discretisation& discretisation, double time, bool with_distribution) {
  const Problem& problem = discretisation.problem;
  const Units& units = problem.units;
  const Modes modes = problem.modes();
  const OutputFields fields = discretisation.scheme->output_fields(time);
  Snapshot snapshot = {time, {}};
  for (const Species s : both_species) {
    const std::string group = name_of(s) + std::string("/");
    add_slices(snapshot, group, fields.observables[s],
               {{"density", Observables::density, 1, units.density},
                {"temperature", Observables::temperature, 1, units.temperature},
                {"velocity", Observables::velocity, 3, units.velocity[s]},
                {"heat_flux", Observables::heat_flux, 3, units.heat_flux[s]},
                {"pressure", Observables::pressure, 6, units.pressure}});
    if (with_distribution && fields.distribution)
      add_slices(snapshot, group, (*fields.distribution)[s],
                 {{"coefficients", 0, modes.size(), units.density},
                  {"frame_velocity", modes.frame_velocity(0), 3, units.velocity[s]},
                  {"frame_temperature", modes.frame_temperature(), 1, units.temperature}});
  }
  if (fields.electric_field)
    add_slices(snapshot, "", *fields.electric_field, {{"electric_field", 0, 3, units.electric_field}});
  if (problem.is_gas()) add_mixture(problem, snapshot);
  if (problem.has_local_heat_flux())
    add_slices(snapshot, "light/",
               local_heat_flux(discretisation.mesh, discretisation.operators.local_law(), problem.model.epsilon,
                               fields.observables),
               {{"local_heat_flux", 0, 3, units.heat_flux.light}});
  if (!problem.grid.solids.empty()) mask_solids(discretisation.mesh, snapshot);
  return snapshot;
}

}  // namespace epochal
