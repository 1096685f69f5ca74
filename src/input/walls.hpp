// The tables [wall.SIDE].
#pragma once

#include "input/formula.hpp"
#include "problem/problem.hpp"

namespace epochal {

/// A Wall in the user's units.
struct WallFormulas {
  Formula temperature;
  Formulas velocity;
  PerSpecies<double> accommodation = {1, 1};
};

PerSide<WallFormulas> read_walls(Reader& reader, FormulaReader& formulas, const Grid& grid);

/// In the limit system a wall only holds the light temperature, or does not.
void warn_of_idle_wall_keys(Reader& reader, const Problem& problem);

PerSide<Wall> scaled(const PerSide<WallFormulas>& formulas, const Units& units);

}  // namespace epochal
