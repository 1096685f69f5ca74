// The tables [light] and [heavy], and what follows from them: the units and the symmetry.
#include <algorithm>

#include "core/constants.hpp"
#include "input/molecules.hpp"
#include "input/sections.hpp"
#include "input/sides.hpp"
#include "input/source_keys.hpp"
#include "input/stored_start.hpp"
#include "problem/surfaces.hpp"

namespace epochal {
namespace {

struct PopulationFormulas {
  Formula amount;  ///< The density, or the pressure
  bool by_pressure = false;
  Formulas velocity, temperature;
};

struct SpeciesFormulas {
  std::vector<PopulationFormulas> populations;
  Formulas force;
  SourceFormulas sources;
};

PopulationFormulas read_population(Reader& reader, FormulaReader& formulas, const std::string& table,
                                   bool neutralising) {
  PopulationFormulas population;
  const std::string amount = reader.one_of(table + ".density", table + ".pressure");
  population.by_pressure = amount != table + ".density";
  if (!neutralising || reader.has(amount)) population.amount = formulas.scalar(amount, {});
  if (!neutralising || reader.has(table + ".velocity")) population.velocity = formulas.vector(table + ".velocity", {});
  population.temperature = formulas.temperatures(table + ".temperature");
  return population;
}

std::vector<PopulationFormulas> read_populations(Reader& reader, FormulaReader& formulas, const std::string& name,
                                                 bool neutralising) {
  const std::string added = name + ".population";
  std::vector<PopulationFormulas> populations = {read_population(reader, formulas, name, neutralising)};
  const Json* list = reader.document().find(added);
  if (list == nullptr) return populations;
  if (list->is_object()) populations.push_back(read_population(reader, formulas, added, false));
  if (list->is_array() && list->size() > limits::populations)
    reader.refuse(added, "the limit is " + std::to_string(limits::populations) + " populations");
  for (std::size_t i = 0; list->is_array() && i < std::min(list->size(), limits::populations); ++i)
    populations.push_back(read_population(reader, formulas, added + "[" + std::to_string(i + 1) + "]", false));
  return populations;
}

PopulationFormulas take_population(FormulaReader& formulas, const StoredStart& start, Species s, bool neutralising) {
  formulas.limit_symmetry("initial.from", start.symmetry(s));
  const Formula temperature = start.temperature(s);
  return {neutralising ? Formula() : start.density(s),
          false,
          neutralising ? Formulas() : start.velocity(s),
          {temperature, temperature, temperature}};
}

/// Beside a stored start, the input's own initial data still give the reservoirs' defaults, so that it stays the same
/// problem. Otherwise they give way.
bool takes_own_data(Reader& reader, const Problem& problem) {
  if (!reader.has("initial.from")) return true;
  if (problem.grid.has(Boundary::reservoir) && reader.has(table_of(reader, heavy) + ".temperature")) return true;
  for (const Species s : problem.distinct_species())
    for (const char* name : {".density", ".pressure", ".temperature", ".velocity", ".population"})
      if (const std::string key = table_of(reader, s) + name; reader.applies(key, "initial.from"))
        reader.warn(key, "it is not used, since initial.from gives the start");
  return false;
}

SpeciesFormulas read_one_species(Reader& reader, FormulaReader& formulas, Species s, bool own_data, bool neutralising) {
  const std::string name = table_of(reader, s);
  return {own_data ? read_populations(reader, formulas, name, neutralising) : std::vector<PopulationFormulas>(),
          formulas.vector(name + ".force", {true}), read_sources(reader, formulas, name, neutralising)};
}

/// `share` is the part of the given amounts that the species takes.
Population scaled(const PopulationFormulas& formulas, const Units& units, Species s, double share) {
  const Unit& unit = formulas.by_pressure ? units.pressure : units.density;
  Population population = {formulas.amount.profile(units, {unit.size / share, unit.name}),
                           profiles(formulas.velocity, units, units.velocity[s]),
                           profiles(formulas.temperature, units, units.temperature)};
  if (formulas.by_pressure)
    population.density = [given = population](const Place& place) {
      const auto [x, y, z] = evaluate(given.temperature, place);
      return given.density(place) / (x + (y - x + z - x) / 3);
    };
  return population;
}

SpeciesData scaled(const SpeciesFormulas& formulas, const Units& units, Species s, double share) {
  SpeciesData data;
  for (const PopulationFormulas& population : formulas.populations)
    data.populations.push_back(scaled(population, units, s, share));
  data.force = profiles(formulas.force, units, units.force);
  data.force_varies_in_time = uses_time(formulas.force);
  data.sources = scaled(formulas.sources, units, s, share);
  return data;
}

/// The scales are those of the first cell: the light temperature, and the density of the electrons or of both gases.
Units units_for(const Physics& physics, const PerSpecies<SpeciesFormulas>& formulas, const Grid& grid, double share,
                const Units* mean_units) {
  const Model& model = physics.model;
  const auto about = [&](double density, double temperature) {
    if (physics.gas) return physics.gas->units(density, temperature);
    return physics.coulomb_logarithm ? Units::plasma(density, temperature, *physics.coulomb_logarithm, model.epsilon)
                                     : Units();
  };
  if (mean_units != nullptr) return about(mean_units->density.size, mean_units->temperature.size);
  const std::array<double, 3> centre = first_place(grid).position;
  const std::array<double, 4> point = {centre[0], centre[1], centre[2], 0};
  const auto density = [&](Species s) {
    const PopulationFormulas& first = formulas[s].populations[0];
    const double energy = physics.gas ? constants::boltzmann : constants::elementary_charge;
    return share * first.amount.at(point) / (first.by_pressure ? energy * first.temperature[0].at(point) : 1);
  };
  return about(physics.gas          ? density(light) + density(heavy)
               : model.zero_current ? model.charge * density(heavy)
                                    : density(light),
               formulas.light.populations[0].temperature[0].at(point));
}

Formulas read_magnetic_field(Reader& reader, FormulaReader& formulas, const Physics& physics) {
  const std::string key = "model.magnetic_field";
  if (!reader.has(key)) return {};
  if (!physics.gas) return formulas.axial_vector(key, {true});
  reader.refuse(key, "a gas in SI units has no charge, and so feels no field");
  return {};
}

MagneticField scaled_field(const Formulas& formulas, const Units& units, double epsilon) {
  const double tesla = constants::electron_mass / (constants::elementary_charge * square(epsilon) * units.time.size);
  return {profiles(formulas, units, units.time.name.empty() ? Unit() : Unit{tesla, "T"}), uses_time(formulas)};
}

void read_symmetry(Reader& reader, const FormulaReader& formulas, Problem& problem) {
  const std::string key = "velocity.symmetry";
  enum Choice { automatic, none, axial, planar };
  const int choice = reader.choice(key, "auto", {"auto", "none", "axial", "planar"}).value_or(none);
  const std::string breaks_axial = problem.grid.axes > 1        ? "mesh.cells"
                                   : problem.grid.curved() == 1 ? "mesh.geometry"
                                                                : formulas.breaks_axial();
  if (problem.grid.geometry == Coordinates::spherical && !breaks_axial.empty()) {
    reader.refuse(breaks_axial, "in a sphere nothing may point across the radius, or differ between the two angles");
    problem.velocity.axial = true;
    return;
  }
  const std::string breaks_planar = problem.grid.axes > 2 ? "mesh.cells" : formulas.breaks_planar();
  if (choice == axial && !breaks_axial.empty())
    reader.refuse(
        key,
        "axial symmetry about x allows no transverse axis, velocity, force, field or difference of temperatures, but " +
            (breaks_axial == "mesh.geometry" ? "a cylinder's x is its radius; take \"planar\""
                                             : breaks_axial + " has one"));
  if (choice == planar && !breaks_planar.empty())
    reader.refuse(key,
                  "planar symmetry allows no magnetic field across z, and no axis, velocity or force along z, but " +
                      breaks_planar + " has one");
  problem.velocity.axial = (choice == automatic || choice == axial) && breaks_axial.empty();
  problem.velocity.planar =
      (choice == automatic || choice == planar) && breaks_planar.empty() && !problem.velocity.axial;
}

}  // namespace

void read_species(Reader& reader, const Physics& physics, Input& input, const Units* mean_units) {
  Problem& problem = input.problem;
  FormulaReader formula_reader(reader, *input.tables, problem.grid, problem.is_steady() ? 0 : input.end);
  PerSpecies<SpeciesFormulas> formulas;
  BoundaryFormulas sides;
  Formulas magnetic_field;
  const bool own_data = takes_own_data(reader, problem), neutral = physics.model.zero_current;
  reader.admitting_uncertainty([&] {
    formulas.light = read_one_species(reader, formula_reader, light, own_data, neutral);
    formulas.heavy =
        problem.one_gas ? formulas.light : read_one_species(reader, formula_reader, heavy, own_data, false);
    sides = read_sides(reader, formula_reader, problem.grid);
    magnetic_field = read_magnetic_field(reader, formula_reader, physics);
  });
  const std::optional<StoredStart> start = StoredStart::read(reader, *input.tables, physics, problem);
  PerSpecies<SpeciesFormulas> first = formulas;
  for (const Species s : both_species)
    if (start) first[s].populations = {take_population(formula_reader, *start, s, neutral && s == light)};

  read_symmetry(reader, formula_reader, problem);
  for (const Species s : both_species) problem.species[s] = scaled(formulas[s], {}, s, 1);
  problem.magnetic_field = scaled_field(magnetic_field, {}, 1);
  set_sides(sides, problem);
  if (!reader.faultless()) return;

  const double share = problem.one_gas ? 0.5 : 1;
  problem.units = units_for(physics, own_data ? formulas : first, problem.grid, share, mean_units);
  if (physics.gas) physics.gas->change_temperature(problem.model, problem.units.temperature.size);
  problem.grid = problem.grid.in_units_of(problem.units.length.size);
  problem.magnetic_field = scaled_field(magnetic_field, problem.units, problem.model.epsilon);
  set_sides(sides, problem);
  const auto set_species = [&](const PerSpecies<SpeciesFormulas>& from, bool is_stored) {
    for (const Species s : both_species) problem.species[s] = scaled(from[s], problem.units, s, share);
    if (neutral) neutralise(reader, problem, !is_stored && reader.has("light.velocity"));
  };
  if (own_data) set_species(formulas, false);
  if (!start) return;
  for_each_side(problem.grid, Boundary::reservoir, [&](int axis, int upper) {
    for (const Species s : both_species) problem.reservoirs[axis][upper].defaults[s] = problem.species[s].populations;
  });
  set_species(first, true);
  for (const Species s : both_species) problem.species[s].shape = start->shape(s, problem.units);
}

}  // namespace epochal
