#include "problem/problem.hpp"

#include <cmath>

#include "core/errors.hpp"
#include "core/text.hpp"
#include "problem/survey.hpp"

namespace epochal {

double Wall::temperature_at(const Place& place) const {
  const double value = temperature(place);
  if (!(value > 0) || !std::isfinite(value))
    throw InputError("a wall's temperature is " + brief(value) + ", but must be finite and positive");
  return value;
}

bool Problem::walls_vary_in_time() const {
  bool vary = false;
  for_each_wall(grid, [&](int axis, int upper) { vary = vary || walls[axis][upper].varies_in_time; });
  return vary;
}

}  // namespace epochal
