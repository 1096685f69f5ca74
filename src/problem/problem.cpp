#include "problem/problem.hpp"

#include <cmath>

#include "core/errors.hpp"
#include "core/text.hpp"

namespace epochal {

double Wall::temperature_at(const Place& place) const {
  const double value = temperature(place);
  if (!(value > 0) || !std::isfinite(value))
    throw InputError("a wall's temperature is " + brief(value) + ", but must be finite and positive");
  return value;
}

bool Problem::walls_vary_in_time() const {
  bool vary = false;
  for (int axis = 0; axis < grid.axes; ++axis)
    for (const int upper : {0, 1})
      vary = vary || (grid.boundary[axis][upper] == Boundary::wall && walls[axis][upper].varies_in_time);
  return vary;
}

}  // namespace epochal
