// The tables [light] and [heavy], and what follows from them: the units and the symmetry.
#include <algorithm>

#include "input/formula.hpp"
#include "input/sections.hpp"
#include "simulation/cost_estimate.hpp"

namespace epochal {
namespace {

using Formulas = std::array<Formula, 3>;

struct PopulationFormulas {
  Formula density;
  Formulas velocity, temperature;
};

struct SpeciesFormulas {
  std::vector<PopulationFormulas> populations;
  Formulas force;
};

class FormulaReader {
 public:
  FormulaReader(Reader& reader, const Grid& grid) : reader_(reader), grid_(grid) {}

  SpeciesFormulas species(Species s, bool neutralising) {
    const std::string name = name_of(s), added = name + ".population";
    SpeciesFormulas formulas = {{population(name, neutralising)}, vector(name + ".force", true)};
    const Json* list = reader_.document().find(added);
    if (list == nullptr) return formulas;
    if (list->is_object()) formulas.populations.push_back(population(added, false));
    if (list->is_array() && list->size() > limits::populations)
      reader_.refuse(added, "the limit is " + std::to_string(limits::populations) + " populations");
    for (std::size_t i = 0; list->is_array() && i < std::min(list->size(), limits::populations); ++i)
      formulas.populations.push_back(population(added + "[" + std::to_string(i + 1) + "]", false));
    return formulas;
  }

  /// The first key that breaks the symmetry about x; empty if none does.
  const std::string& asymmetry() const { return asymmetry_; }

 private:
  PopulationFormulas population(const std::string& table, bool neutralising) {
    PopulationFormulas formulas;
    const std::string density = table + ".density", velocity = table + ".velocity",
                      temperature = table + ".temperature";
    if (!neutralising || reader_.has(density))
      formulas.density =
          reader_.read(density, {}, [&](Json& value) { return to_formula(density, value, positive, false); })
              .value_or(Formula());
    if (!neutralising || reader_.has(velocity)) formulas.velocity = vector(velocity, false);
    const auto to_temperatures = [&](Json& value) -> Formulas {
      if (!value.is_array() || value.size() == 1) {
        const Formula all = to_formula(temperature, value, positive, false);
        return {all, all, all};
      }
      if (value.size() != 3) throw InputError("give one temperature, or three: one for each axis");
      return to_formulas(temperature, value, positive, false);
    };
    formulas.temperature = reader_.read(temperature, {}, to_temperatures).value_or(Formulas());
    if (!(formulas.temperature[1] == formulas.temperature[2]) && asymmetry_.empty()) asymmetry_ = temperature;
    return formulas;
  }

  Formulas vector(const std::string& key, bool in_time) {
    Formulas formulas = reader_.read(key, 0, [&](Json& value) { return to_formulas(key, value, any_size, in_time); })
                            .value_or(Formulas());
    if (!(formulas[1].is_zero() && formulas[2].is_zero()) && asymmetry_.empty()) asymmetry_ = key;
    return formulas;
  }

  Formulas to_formulas(const std::string& key, Json& value, const Range& range, bool in_time) {
    Reader::to_list(value, 3);
    Formulas formulas;
    for (std::size_t axis = 0; axis < value.size(); ++axis)
      formulas[axis] = to_formula(key, value[axis], range, in_time);
    return formulas;
  }

  Formula to_formula(const std::string& key, Json& value, const Range& range, bool in_time) {
    Reader::unwrap_single(value);
    Formula formula = {key, reader_.document().origin(key), range, 0, {}, {}};
    std::vector<std::string> variables = {"x", "y", "z"};
    if (in_time) variables.emplace_back("t");
    if (value.is_string()) formula.expression = reader_.to_expression(value, variables);
    const auto varies = [&](const std::string& name) {
      return reader_.is_uncertain(name) || reader_.parameters().count(name) == 0;
    };
    if (!formula.expression ||
        std::none_of(formula.expression->names().begin(), formula.expression->names().end(), varies)) {
      formula.expression.reset();
      formula.number = reader_.to_number(value, range);
      return formula;
    }
    formula.text = value.get<std::string>();
    for (int axis = grid_.axes; axis < 3; ++axis)
      if (formula.uses(variables[axis]))
        reader_.warn(key, "it uses " + variables[axis] + ", which is 0 everywhere, since the mesh has no such axis");
    for_sampled_places(grid_, [&](const Place& place) {
      formula.at({place.position[0], place.position[1], place.position[2], 0});
    });
    return formula;
  }

  Reader& reader_;
  const Grid& grid_;
  std::string asymmetry_;
};

SpeciesData scaled(const SpeciesFormulas& formulas, const Units& units, Species s) {
  const auto profiles = [&](const Formulas& three, const Unit& unit) {
    return VectorProfile{three[0].profile(units, unit), three[1].profile(units, unit), three[2].profile(units, unit)};
  };
  SpeciesData data;
  for (const PopulationFormulas& population : formulas.populations)
    data.populations.push_back({population.density.profile(units, units.density),
                                profiles(population.velocity, units.velocity[s]),
                                profiles(population.temperature, units.temperature)});
  data.force = profiles(formulas.force, units.force);
  for (const Formula& component : formulas.force)
    data.force_varies_in_time = data.force_varies_in_time || component.uses("t");
  return data;
}

/// None for the scaled system.
std::optional<double> read_coulomb_logarithm(Reader& reader, const Model& model) {
  const std::string key = "units.coulomb_logarithm";
  const bool si = reader.choice("units.system", "scaled", {"scaled", "SI"}) == 1;
  const std::optional<double> logarithm = si || reader.has(key) ? reader.number(key, {}, {1e-3, 1e3}) : std::nullopt;
  if (!si) reader.unused(key, "in the scaled system of units");
  if (si && (model.collisions != Operator::landau || model.gamma != -3))
    reader.refuse(
        "units.system",
        "SI is for electrons and ions under Coulomb collisions: model.operator = \"landau\" with model.gamma = -3");
  return si ? logarithm : std::nullopt;
}

}  // namespace

void read_species(Reader& reader, Problem& problem, const Units* mean_units) {
  const Model& model = problem.model;
  const std::optional<double> logarithm = read_coulomb_logarithm(reader, model);
  FormulaReader formula_reader(reader, problem.grid);
  PerSpecies<SpeciesFormulas> formulas;
  reader.admitting_uncertainty([&] {
    formulas = {formula_reader.species(light, model.zero_current), formula_reader.species(heavy, false)};
  });

  const int symmetry = reader.choice("velocity.symmetry", "auto", {"auto", "none", "axial"}).value_or(1);
  const std::string obstacle = problem.grid.axes > 1 ? "mesh.cells" : formula_reader.asymmetry();
  if (symmetry == 2 && !obstacle.empty())
    reader.refuse(
        "velocity.symmetry",
        "axial symmetry about x allows no transverse axis, velocity, force or difference of temperatures, but " +
            obstacle + " has one");
  problem.velocity.axial = symmetry != 1 && obstacle.empty();
  for (const Species s : both_species) problem.species[s].force = scaled(formulas[s], {}, s).force;
  if (!reader.faultless()) return;

  if (logarithm) {  // The scales are the electrons' density and temperature in the first cell.
    const std::array<double, 3> centre = problem.grid.centre(0);
    const std::array<double, 4> point = {centre[0], centre[1], centre[2], 0};
    const double density = model.zero_current ? model.charge * formulas.heavy.populations[0].density.at(point)
                                              : formulas.light.populations[0].density.at(point);
    problem.units = Units::plasma(
        mean_units != nullptr ? mean_units->density.size : density,
        mean_units != nullptr ? mean_units->temperature.size : formulas.light.populations[0].temperature[0].at(point),
        *logarithm, model.epsilon);
    for (int axis = 0; axis < problem.grid.axes; ++axis) problem.grid.length[axis] /= problem.units.length.size;
  }
  for (const Species s : both_species) problem.species[s] = scaled(formulas[s], problem.units, s);
  if (model.zero_current) neutralise(reader, problem);
}

}  // namespace epochal
