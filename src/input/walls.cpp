#include "input/walls.hpp"

#include "problem/survey.hpp"
#include "schemes/table.hpp"

namespace epochal {
namespace {

PerSpecies<double> to_accommodation(Reader& reader, Json& value) {
  if (value.is_object() && value.size() == 2 && value.contains("light") && value.contains("heavy"))
    value = Json::array({value["light"], value["heavy"]});
  Reader::unwrap_single(value);
  if (!value.is_structured()) {
    const double both = reader.to_number(value, any_size);
    return {both, both};
  }
  if (!value.is_array() || value.size() != 2) throw InputError("give one number, or two: [light, heavy]");
  return {reader.to_number(value[0], any_size), reader.to_number(value[1], any_size)};
}

WallFormulas read_wall(Reader& reader, FormulaReader& formulas, int axis, int upper) {
  const std::string table = "wall." + side_name(axis, upper);
  const FormulaReader::Domain face = {true, axis, upper};
  WallFormulas wall;
  if (reader.has(table + ".temperature")) wall.temperature = formulas.scalar(table + ".temperature", face);
  wall.velocity = formulas.vector(table + ".velocity", face);
  const auto convert = [&](Json& value) { return to_accommodation(reader, value); };
  wall.accommodation = reader.read(table + ".accommodation", 1, convert).value_or(wall.accommodation);
  return wall;
}

}  // namespace

PerSide<WallFormulas> read_walls(Reader& reader, FormulaReader& formulas, const Grid& grid) {
  PerSide<WallFormulas> walls = {};
  for (int axis = 0; axis < 3; ++axis)
    for (const int upper : {0, 1}) {
      const std::string table = "wall." + side_name(axis, upper);
      if (axis < grid.axes && grid.boundary[axis][upper] == Boundary::wall) {
        walls[axis][upper] = read_wall(reader, formulas, axis, upper);
      } else if (reader.has(table) && !reader.refused("mesh.boundary")) {
        reader.refuse(table, axis < grid.axes
                                 ? "this side is no wall; make it \"wall\" in mesh.boundary, or remove the table"
                                 : "this side is no wall, since the mesh has no such axis");
      }
    }
  return walls;
}

void warn_of_idle_wall_keys(Reader& reader, const Problem& problem) {
  if (!reader.faultless() || traits_of(problem.time.scheme).kinetic) return;
  for_each_wall(problem.grid, [&](int axis, int upper) {
    const Wall& wall = problem.walls[axis][upper];
    const std::string table = "wall." + side_name(axis, upper);
    if (wall.velocity[0] || wall.velocity[1] || wall.velocity[2])
      reader.warn(table + ".velocity", "it is not used by the limit scheme, whose gas slips freely");
    const PerSpecies<double>& share = wall.accommodation;
    if ((share.light > 0 && share.light < 1) || share.heavy != share.light)
      reader.warn(table + ".accommodation",
                  "it is not used by the limit scheme, except that 0 for the light species insulates the wall");
  });
}

PerSide<Wall> scaled(const PerSide<WallFormulas>& formulas, const Units& units) {
  PerSide<Wall> walls = {};
  for (int axis = 0; axis < 3; ++axis)
    for (const int upper : {0, 1}) {
      const WallFormulas& wall = formulas[axis][upper];
      walls[axis][upper] = {wall.temperature.profile(units, units.temperature),
                            profiles(wall.velocity, units, units.velocity.heavy), wall.accommodation,
                            wall.temperature.uses("t") || uses_time(wall.velocity)};
    }
  return walls;
}

}  // namespace epochal
