// The tables [model] and [units].
#include <cmath>

#include "core/text.hpp"
#include "input/sections.hpp"
#include "tables/angular.hpp"

namespace epochal {
namespace {

/// One value for all three kinds of collision, or one for each.
template <class T, class Convert>
std::array<T, 3> for_each_pairing(Json& value, const Convert& convert) {
  Reader::unwrap_single(value);
  if (!value.is_array()) {
    const T all = convert(value);
    return {all, all, all};
  }
  if (value.size() != 3) throw InputError("give one value, or three: light-light, light-heavy and heavy-heavy");
  return {convert(value[0]), convert(value[1]), convert(value[2])};
}

Scattering to_scattering(Reader& reader, Json& value) {
  Scattering b;
  if (value.is_string()) {
    b = [expression = reader.to_expression(value, {"cos_chi"})](double cosine) { return expression(&cosine); };
  } else {
    b = [size = reader.to_number(value, positive)](double /*cosine*/) { return size; };
  }
  boltzmann_moments(b, 1);  // Throws if it cannot be integrated.
  return b;
}

double read_epsilon(Reader& reader) {
  constexpr double stand_in = 0.5;
  const auto applies = [&](const char* key, const char* rival) {
    return reader.has(key) && !reader.document().yields(key, rival);
  };
  const bool by_epsilon = applies("model.epsilon", "model.mass_ratio"),
             by_ratio = applies("model.mass_ratio", "model.epsilon");
  if (by_epsilon == by_ratio) {
    reader.refuse(
        by_ratio ? "model.mass_ratio" : "model.epsilon",
        by_ratio ? "give model.epsilon or model.mass_ratio, not both" : "this key, or model.mass_ratio, is required");
    return stand_in;
  }
  if (by_epsilon) return reader.number("model.epsilon", {}, {1e-10, 1}).value_or(stand_in);
  return reader
      .read("model.mass_ratio", {},
            [&](Json& value) {
              const double ratio = reader.to_number(value, any_size);
              if (ratio < 1)
                throw InputError("it is the heavy mass over the light one, so it cannot be below 1, as " +
                                 brief(ratio) + " is");
              return 1 / std::sqrt(reader.to_number(value, {1, 1e20}));
            })
      .value_or(stand_in);
}

double read_mass(Reader& reader, const std::string& key) {
  const auto to_mass = [&](Json& value) {
    const double mass = reader.to_number(value, positive);
    if (mass > 1e-10) throw InputError("it is in kg; for atomic mass units, write \"" + brief(mass, 9) + "*amu\"");
    return reader.to_number(value, {1e-31, 1e-15});
  };
  return reader.read(key, {}, to_mass).value_or(1);
}

double read_diameter(Reader& reader, const std::string& key) {
  const auto to_diameter = [&](Json& value) {
    if (reader.to_number(value, positive) > 1e-5) throw InputError("it is in m, and an atom's is some 3e-10");
    return reader.to_number(value, {1e-13, 1e-5});
  };
  return reader.read(key, {}, to_diameter).value_or(1);
}

SoftSpheres read_gas(Reader& reader) {
  for (const char* key : {"model.gamma", "model.epsilon", "model.mass_ratio", "model.scattering", "model.charge"})
    if (reader.has(key))
      reader.refuse(key, "a gas in SI units is given by each species' mass, diameter and alpha, and by model.omega");
  SoftSpheres gas;
  for (const Species s : both_species) {
    const std::string table = name_of(s);
    gas.mass[s] = read_mass(reader, table + ".mass");
    gas.diameter[s] = read_diameter(reader, table + ".diameter");
    gas.alpha[s] = reader.number(table + ".alpha", 1, {1, 10}).value_or(1);
  }
  gas.omega = reader.number("model.omega", 0.5, {0, 2}).value_or(0.5);
  gas.reference_temperature = reader.number("units.reference_temperature", 273.15, positive).value_or(1);
  if (gas.mass.light > gas.mass.heavy && !reader.refused("light.mass"))
    reader.refuse("light.mass", "it is above heavy.mass; exchange the two species");
  if (reader.refused("light.mass") || reader.refused("heavy.mass")) gas.mass = {1, 1};
  return gas;
}

Model read_scaled_model(Reader& reader, std::optional<int> collisions) {
  for (const char* key : {"light.mass", "light.diameter", "light.alpha", "heavy.mass", "heavy.diameter", "heavy.alpha",
                          "model.omega", "units.reference_temperature"})
    if (reader.has(key))
      reader.refuse(key, "it is for a gas in SI units: units.system = \"SI\" with model.operator = \"boltzmann\"");
  Model model;
  model.collisions = static_cast<Operator>(collisions.value_or(0));
  const bool boltzmann = model.collisions == Operator::boltzmann;
  model.gamma = reader.number("model.gamma", boltzmann ? 1 : -3, any_size).value_or(-3);
  model.epsilon = read_epsilon(reader);
  model.charge = reader.number("model.charge", 1, {1e-6, 1e6}).value_or(1);
  if (boltzmann || reader.has("model.scattering")) {
    const auto convert = [&](Json& value) {
      return for_each_pairing<Scattering>(value, [&](Json& one) { return to_scattering(reader, one); });
    };
    model.scattering = reader.read("model.scattering", "1/(4*pi)", convert).value_or(model.scattering);
  }
  if (!boltzmann && collisions) reader.unused("model.scattering", "by the Landau operator");
  return model;
}

}  // namespace

Physics read_physics(Reader& reader) {
  Physics physics;
  Model& model = physics.model;
  const bool si = reader.choice("units.system", "scaled", {"scaled", "SI"}) == 1;
  const std::optional<int> collisions = reader.choice("model.operator", {}, {"landau", "boltzmann"});
  if (si && collisions == static_cast<int>(Operator::boltzmann)) physics.gas = read_gas(reader);
  model = physics.gas ? physics.gas->model() : read_scaled_model(reader, collisions);

  const auto to_strengths = [&](Json& value) {
    return for_each_pairing<double>(value, [&](Json& one) { return reader.to_number(one, {0, 1e30}); });
  };
  if (const auto factors = reader.read("model.strength", {1, 1, 1}, to_strengths))
    for (const Pairing pairing : {light_light, light_heavy, heavy_heavy})
      model.strength[pairing] *= (*factors)[pairing];
  model.zero_current = reader.choice("model.field", "none", {"none", "zero-current"}) == 1;
  if (physics.gas && model.zero_current)
    reader.refuse("model.field", "a gas in SI units has no charge, and so no field");

  const std::string key = "units.coulomb_logarithm";
  const bool plasma = si && !physics.gas;
  const std::optional<double> logarithm =
      plasma || reader.has(key) ? reader.number(key, {}, {1e-3, 1e3}) : std::nullopt;
  if (plasma) physics.coulomb_logarithm = logarithm;
  if (!plasma) reader.unused(key, si ? "by a gas" : "in the scaled system of units");
  if (plasma && model.gamma != -3)
    reader.refuse("units.system", "SI with the Landau operator is for Coulomb collisions, which have model.gamma = -3");
  return physics;
}

}  // namespace epochal
