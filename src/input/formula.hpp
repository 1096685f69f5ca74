#pragma once

#include "core/text.hpp"
#include "core/units.hpp"
#include "input/tabulated.hpp"
#include "problem/surfaces.hpp"

namespace epochal {

/// A number, an expression, a table or a field of a snapshot, in the user's units.
struct Formula {
  std::string key, origin;
  Range range = any_size;
  double number = 0;
  std::optional<Expression> expression;
  std::optional<Tabulated> table;
  std::function<double(const std::array<double, 3>&)> stored;
  std::string text;     ///< Empty for a number
  bool radial = false;  ///< Whether x may be called r

  /// Those of an expression.
  std::vector<std::string> variables(bool in_time) const {
    const std::vector<std::string> all = {"r", "x", "y", "z", "t"};
    return {all.begin() + (radial ? 0 : 1), all.end() - (in_time ? 0 : 1)};
  }

  bool is_number() const { return !expression && !table && !stored; }
  bool is_zero() const { return is_number() && number == 0; }
  bool uses(const std::string& name) const {
    return table ? table->uses(name)
                 : expression && (expression->names().count(name) > 0 ||
                                  (radial && name == "x" && expression->names().count("r") > 0));
  }
  bool operator==(const Formula& other) const { return number == other.number && text == other.text; }

  /// The value at (x, y, z, t).
  double unchecked(const std::array<double, 4>& point) const {
    const auto [x, y, z, t] = point;
    const double values[] = {x, x, y, z, t};
    return stored       ? stored({x, y, z})
           : table      ? (*table)(point)
           : expression ? (*expression)(values + (radial ? 0 : 1))
                        : number;
  }

  /// The same. Throws InputError, with the place, if it is out of range.
  double at(const std::array<double, 4>& point) const {
    const double value = unchecked(point);
    if (range.holds(value)) return value;
    std::vector<std::string> place;
    for (int i = 0; i < 4; ++i)
      if (const std::string name(1, "xyzt"[i]); uses(name)) place.push_back(name + " = " + brief(point[i], 6));
    throw InputError("it is " + brief(value) + (place.empty() ? "" : " at " + joined(place, ", ")) +
                     ", but must be finite and " + range.in_words());
  }

  Profile profile(const Units& units, const Unit& unit) const {
    if (is_number()) return number == 0 ? Profile() : constant(number / unit.size);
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

using Formulas = std::array<Formula, 3>;

VectorProfile profiles(const Formulas& formulas, const Units& units, const Unit& unit);
bool uses_time(const Formulas& formulas);
Symmetry symmetry_of(const Formulas& vector);

/// Empty only if there is no formula, and not if that is zero.
Profile profile_if_given(const std::optional<Formula>& formula, const Units& units, const Unit& unit);
inline bool uses_time(const std::optional<Formula>& formula) { return formula && formula->uses("t"); }

/// Reads formulas, and tries each at a sample of the places where it will be used.
class FormulaReader {
 public:
  /// The grid and the run's end are in the user's units.
  FormulaReader(Reader& reader, TableFiles& tables, const Grid& grid, double end)
      : reader_(reader), tables_(tables), grid_(grid), end_(end) {}

  /// Where and when a formula is used.
  struct Domain {
    bool in_time = false;
    std::optional<Surface> surface = {};  ///< With none, the cells
  };

  /// A required one.
  Formula scalar(const std::string& key, const Domain& domain, const Range& range = positive);
  std::optional<Formula> if_given(const std::string& key, const Domain& domain, const Range& range = positive);
  /// From a value that belongs to a key. Throws InputError.
  Formula to_formula(const std::string& key, Json& value, const Range& range, const Domain& domain);
  Formulas vector(const std::string& key, const Domain& domain);
  /// One that a reflection of z leaves as it is only if it lies along z, such as the magnetic field.
  Formulas axial_vector(const std::string& key, const Domain& domain);

  /// One for all axes, or one for each.
  Formulas temperatures(const std::string& key);

  /// Notes that a key allows at most this symmetry.
  void limit_symmetry(const std::string& key, Symmetry most);

  /// The first key that breaks the axial or the planar symmetry; empty if none does.
  const std::string& breaks_axial() const { return breaks_axial_; }
  const std::string& breaks_planar() const { return breaks_planar_; }

 private:
  Formulas to_formulas(const std::string& key, Json& value, const Range& range, const Domain& domain);
  void for_each_place(const Domain& domain, const std::function<void(const Place&)>& visit) const;
  Tabulated::Coverage coverage_of(const Domain& domain) const;
  void try_out(const Formula& formula, const Domain& domain) const;

  Reader& reader_;
  TableFiles& tables_;
  const Grid& grid_;
  double end_;
  std::string breaks_axial_, breaks_planar_;
};

}  // namespace epochal
