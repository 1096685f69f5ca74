#pragma once

#include "core/text.hpp"
#include "core/units.hpp"
#include "input/reader.hpp"
#include "problem/species_data.hpp"

namespace epochal {

/// A number or an expression, in the user's units.
struct Formula {
  std::string key, origin;
  Range range = any_size;
  double number = 0;
  std::optional<Expression> expression;
  std::string text;  ///< Empty for a number

  bool is_zero() const { return !expression && number == 0; }
  bool uses(const std::string& name) const { return expression && expression->names().count(name) > 0; }
  bool operator==(const Formula& other) const { return number == other.number && text == other.text; }

  /// The value at (x, y, z, t). Throws InputError, with the place, if it is out of range.
  double at(const std::array<double, 4>& point) const {
    const double value = expression ? (*expression)(point.data()) : number;
    if (range.holds(value)) return value;
    std::vector<std::string> place;
    for (int i = 0; i < 4; ++i)
      if (const std::string name(1, "xyzt"[i]); uses(name)) place.push_back(name + " = " + brief(point[i], 6));
    throw InputError("it is " + brief(value) + (place.empty() ? "" : " at " + joined(place, ", ")) +
                     ", but must be finite and " + range.in_words());
  }

  Profile profile(const Units& units, const Unit& unit) const {
    if (!expression) return number == 0 ? Profile() : constant(number / unit.size);
    return [formula = *this, length = units.length.size, time = units.time.size, size = unit.size](const Place& place) {
      try {
        return formula.at({place.position[0] * length, place.position[1] * length, place.position[2] * length,
                           place.time * time}) /
               size;
      } catch (const InputError& error) {
        throw InputError(formula.origin + ": " + formula.key + ": " + error.what());
      }
    };
  }
};

}  // namespace epochal
