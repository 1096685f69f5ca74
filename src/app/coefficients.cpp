#include "tables/coefficients.hpp"

#include <fmt/format.h>

#include "app/commands.hpp"
#include "app/console.hpp"
#include "core/errors.hpp"
#include "input/input.hpp"
#include "problem/survey.hpp"
#include "simulation/magnetisation.hpp"
#include "tables/magnetised_coefficients.hpp"
#include "tables/mixture_coefficients.hpp"

namespace epochal {
namespace {

struct Coefficient {
  const char* name;
  double value, si_size;
  std::string si_unit;
};

/// In SI the coefficients take up their powers of epsilon, and are the physical ones.
std::vector<Coefficient> listed(const Coefficients& c, const Problem& problem) {
  const Units& units = problem.units;
  const double epsilon = problem.model.epsilon, temperature = units.temperature.size;
  const double diffusivity = square(units.length.size) / units.time.size,
               viscosity = units.pressure.size * units.time.size;
  // A plasma's conductivity multiplies the gradient of an energy, and a gas's that of a temperature in kelvin.
  const double conductivity = (units.is_gas() ? units.pressure.size / temperature : units.density.size) * diffusivity;
  const std::string degrees = units.temperature.name, of_conductivity = units.is_gas() ? "W m-1 K-1" : "m-1 s-1";
  return {{"lambda", c.lambda, temperature / (units.density.size * units.time.size), degrees + " m3 s-1"},
          {"D11", c.diffusion.d11, diffusivity, "m2 s-1"},
          {"D12", c.diffusion.d12, diffusivity, "m2 s-1"},
          {"D21", c.diffusion.d21, diffusivity * temperature, degrees + " m2 s-1"},
          {"D22", c.diffusion.d22, diffusivity * temperature, degrees + " m2 s-1"},
          {"light_viscosity", c.viscosity.light, square(epsilon) * viscosity, "Pa s"},
          {"light_conductivity", c.conductivity.light, conductivity, of_conductivity},
          {"heavy_viscosity", c.viscosity.heavy, epsilon * viscosity, "Pa s"},
          {"heavy_conductivity", c.conductivity.heavy, epsilon * conductivity, of_conductivity}};
}

/// At the mean temperature of the two species.
std::vector<Coefficient> of_mixture(const Problem& problem, const BulkState& state) {
  const Units& units = problem.units;
  const MixtureCoefficients c = MixtureTransport(problem.model, problem.velocity.degree)(
      rate_factors(problem.model), state.density, state.mean(state.temperature));
  const double diffusivity = square(units.length.size) / units.time.size;
  return {
      {"mixture_viscosity", c.viscosity, units.pressure.size * units.time.size, "Pa s"},
      {"mixture_conductivity", c.conductivity, units.pressure.size / units.temperature.size * diffusivity, "W m-1 K-1"},
      {"binary_diffusion", c.diffusion, diffusivity, "m2 s-1"},
      {"thermal_diffusion_factor", problem.one_gas ? 0 : c.thermal_diffusion_factor, 1, "1"}};
}

}  // namespace

int coefficients_command(const Options& options) {
  const Input input = read_input(options.input, options.settings);
  const Problem& problem = input.problem;
  const Model& model = problem.model;
  if (model.strength[light_heavy] == 0 || model.strength[heavy_heavy] == 0)
    throw InputError("model.strength: without light-heavy or heavy-heavy collisions the coefficients are infinite");
  for (const std::string& warning : input.warnings) warn(warning);
  const BulkState state = first_cell_state(problem);
  const Coefficients coefficients = transport_coefficients(
      model, {limit_of(model), problem.velocity.degree, problem.velocity.degree}, state.density, state.temperature);

  const bool si = !problem.units.time.name.empty();
  Json record = {{"degree", problem.velocity.degree}};
  std::string table = fmt::format("At the first cell's initial state, at degree {}.", problem.velocity.degree);
  const auto add = [&](const std::string& heading, const std::vector<Coefficient>& list) {
    table += "\n" + heading;
    for (const Coefficient& c : list) {
      record[c.name] = c.value * (si ? c.si_size : 1);
      if (si) record["units"][c.name] = c.si_unit;
      table += fmt::format("\n  {:<26}{:.8g}{}", c.name, record[c.name].get<double>(),
                           si && c.si_unit != "1" ? " " + c.si_unit : "");
    }
  };
  if (problem.is_gas()) add(problem.one_gas ? "Of the gas:" : "Of the mixture:", of_mixture(problem, state));
  if (!problem.one_gas)
    add("Of the two-temperature equations, as epsilon goes to 0 (lambda exchanges heat; D11 to D22 move the light "
        "species):",
        listed(coefficients, problem));
  if (is_coulomb(model)) {
    const Braginskii form = braginskii_form(model, coefficients, state.density, state.temperature);
    record["braginskii"] = {{"alpha", form.alpha},
                            {"beta", form.beta},
                            {"kappa_e", form.conductivity.light},
                            {"eta_e", form.viscosity.light},
                            {"kappa_i", form.conductivity.heavy},
                            {"eta_i", form.viscosity.heavy}};
    if (problem.magnetic_field.any()) {
      const double hall = hall_parameters(problem, first_place(problem.grid)).light;
      const auto across =
          magnetised_coefficients(effective_charge(model, state.density), hall, problem.velocity.degree);
      record["braginskii"]["hall_parameter"] = hall;
      for (int i = 0; i < MagnetisedCoefficients::count; ++i)
        record["braginskii"][MagnetisedCoefficients::names[i]] = across.values[i];
    }
    table += "\nIn Braginskii's form:";
    for (const auto& item : record["braginskii"].items())
      table += fmt::format("\n  {:<26}{:.6g}", item.key(), item.value().get<double>());
  }
  print(options.json ? json_text(record) : table);
  return 0;
}

}  // namespace epochal
