#include "input/sections.hpp"

#include <cmath>

#include "core/text.hpp"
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

using Boundaries = std::array<std::array<Boundary, 2>, 3>;

Boundaries to_boundaries(Json& value, int axes) {
  const auto kind = [](Json& word) {
    return static_cast<Boundary>(Reader::to_choice(word, {"periodic", "mirror", "outflow", "reservoir"}));
  };
  // On a single axis a plain pair can only mean its two sides.
  if (axes == 1 && value.is_array() && value.size() == 2) value = Json::array({value});
  if (value.is_array() && value.size() == 1 && !value[0].is_array()) value = Json(value[0]);
  if (value.is_array() && static_cast<int>(value.size()) != axes)
    throw InputError("the list has " + std::to_string(value.size()) + " entries, but the mesh has " +
                     std::to_string(axes) + (axes == 1 ? " axis" : " axes"));
  Boundaries boundaries = {};
  for (int axis = 0; axis < axes; ++axis) {
    Json& entry = value.is_array() ? value[axis] : value;
    const bool pair = entry.is_array() && entry.size() == 2;
    boundaries[axis] = {kind(pair ? entry[0] : entry), kind(pair ? entry[1] : entry)};
  }
  return boundaries;
}

void read_accuracy(Reader& reader, Stepping& time) {
  const std::string by_scheme = "by the scheme " + name_of(time.scheme);
  if (reader.has("time.step")) time.step = reader.number("time.step", {}, positive).value_or(1);
  const bool adaptive = time.step == 0 && traits_of(time.scheme).steps == SchemeTraits::Steps::adaptive;
  if (adaptive || reader.has("time.tolerance"))
    time.tolerance = reader.number("time.tolerance", 1e-3, {1e-12, 0.5}).value_or(1e-3);
  if (!adaptive) reader.unused("time.tolerance", time.step > 0 ? "with a fixed time.step" : by_scheme);
}

}  // namespace

Model read_model(Reader& reader) {
  Model model;
  const std::optional<int> collisions = reader.choice("model.operator", {}, {"landau", "boltzmann"});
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
  const auto to_strengths = [&](Json& value) {
    return for_each_pairing<double>(value, [&](Json& one) { return reader.to_number(one, {0, 1e30}); });
  };
  model.strength = reader.read("model.strength", {1, 1, 1}, to_strengths).value_or(model.strength);
  model.zero_current = reader.choice("model.field", "none", {"none", "zero-current"}) == 1;
  return model;
}

Grid read_grid(Reader& reader) {
  Grid grid;
  if (!reader.has("mesh.cells") && !reader.has("mesh.length")) {
    for (const char* key : {"mesh.boundary", "mesh.limiter"})
      if (reader.has(key)) reader.refuse(key, "there is no mesh: give mesh.cells and mesh.length");
    return grid;
  }
  const std::optional<int> axes = reader.read("mesh.cells", {}, [&](Json& value) {
    Reader::to_list(value, 3);
    Triple cells = {1, 1, 1};
    double total = 1;
    for (std::size_t axis = 0; axis < value.size(); ++axis)
      total *= static_cast<double>(cells[axis] = reader.to_whole(value[axis], 1, limits::cells_along_axis));
    if (total > limits::cells)
      throw InputError("that is " + brief(total) + " cells, and the limit is " + brief(limits::cells));
    grid.cells = cells;
    return static_cast<int>(value.size());
  });
  const std::optional<int> lengths = reader.read("mesh.length", {}, [&](Json& value) {
    Reader::to_list(value, 3);
    if (axes && *axes != static_cast<int>(value.size()))
      throw InputError("the list has " + std::to_string(value.size()) + " entries, but mesh.cells has " +
                       std::to_string(*axes));
    for (std::size_t axis = 0; axis < value.size(); ++axis) grid.length[axis] = reader.to_number(value[axis], positive);
    return static_cast<int>(value.size());
  });
  grid.axes = axes.value_or(lengths.value_or(1));
  grid.boundary = reader.read("mesh.boundary", "periodic", [&](Json& value) { return to_boundaries(value, grid.axes); })
                      .value_or(grid.boundary);
  grid.limited = reader.choice("mesh.limiter", "mc", {"mc", "none"}) != 1;
  return grid;
}

Stepping read_stepping(Reader& reader, const Model& model) {
  Stepping time;
  time.scheme = static_cast<SchemeKind>(reader.choice("time.scheme", "ap", scheme_names()).value_or(0));
  const std::string by_scheme = "by the scheme " + name_of(time.scheme);
  const SchemeTraits& scheme = traits_of(time.scheme);

  const bool penalised = !scheme.penalties.empty();
  const PenaltyKind usual = !penalised || scheme.penalties.front() == PenaltyKind::linearized ? PenaltyKind::linearized
                            : model.collisions == Operator::landau ? PenaltyKind::fokker_planck
                                                                   : PenaltyKind::bgk;
  const std::vector<std::string> penalties = {"linearized", "bgk", "fokker-planck"};
  if (penalised || reader.has("time.penalty")) {
    const int fallback = static_cast<int>(usual);
    time.penalty =
        static_cast<PenaltyKind>(reader.choice("time.penalty", penalties[fallback], penalties).value_or(fallback));
  }
  if (!penalised) reader.unused("time.penalty", by_scheme);

  if (scheme.has_order || reader.has("time.order"))
    time.order =
        static_cast<int>(reader.whole("time.order", time.penalty == PenaltyKind::linearized ? 2 : 1, 1, 2).value_or(1));
  if (!scheme.has_order) reader.unused("time.order", by_scheme);
  read_accuracy(reader, time);
  return time;
}

}  // namespace epochal
