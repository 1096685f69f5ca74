#include "input/formula.hpp"

#include <algorithm>

#include "problem/survey.hpp"

namespace epochal {

VectorProfile profiles(const Formulas& formulas, const Units& units, const Unit& unit) {
  return {formulas[0].profile(units, unit), formulas[1].profile(units, unit), formulas[2].profile(units, unit)};
}

bool uses_time(const Formulas& formulas) {
  return std::any_of(formulas.begin(), formulas.end(), [](const Formula& formula) { return formula.uses("t"); });
}

Symmetry symmetry_of(const Formulas& vector) {
  return !vector[2].is_zero() ? Symmetry::none : !vector[1].is_zero() ? Symmetry::planar : Symmetry::axial;
}

Profile profile_if_given(const std::optional<Formula>& formula, const Units& units, const Unit& unit) {
  return !formula ? Profile() : formula->is_zero() ? constant(0) : formula->profile(units, unit);
}

Formula FormulaReader::scalar(const std::string& key, const Domain& domain, const Range& range) {
  return reader_.read(key, {}, [&](Json& value) { return to_formula(key, value, range, domain); }).value_or(Formula());
}

std::optional<Formula> FormulaReader::if_given(const std::string& key, const Domain& domain, const Range& range) {
  return reader_.has(key) ? std::optional(scalar(key, domain, range)) : std::nullopt;
}

Formulas FormulaReader::vector(const std::string& key, const Domain& domain) {
  Formulas formulas =
      reader_.read(key, 0, [&](Json& value) { return to_formulas(key, value, any_size, domain); }).value_or(Formulas());
  limit_symmetry(key, symmetry_of(formulas));
  return formulas;
}

Formulas FormulaReader::axial_vector(const std::string& key, const Domain& domain) {
  const auto convert = [&](Json& value) { return to_formulas(key, value, any_size, domain); };
  Formulas formulas = reader_.read(key, 0, convert).value_or(Formulas());
  if (!formulas[1].is_zero() || !formulas[2].is_zero()) limit_symmetry(key, Symmetry::planar);
  if ((!formulas[0].is_zero() || !formulas[1].is_zero()) && breaks_planar_.empty()) breaks_planar_ = key;
  return formulas;
}

void FormulaReader::limit_symmetry(const std::string& key, Symmetry most) {
  if (most != Symmetry::axial && breaks_axial_.empty()) breaks_axial_ = key;
  if (most == Symmetry::none && breaks_planar_.empty()) breaks_planar_ = key;
}

Formulas FormulaReader::temperatures(const std::string& key) {
  const auto convert = [&](Json& value) -> Formulas {
    if (!value.is_array() || value.size() == 1) {
      const Formula all = to_formula(key, value, positive, {});
      return {all, all, all};
    }
    if (value.size() != 3) throw InputError("give one temperature, or three: one for each axis");
    return to_formulas(key, value, positive, {});
  };
  Formulas formulas = reader_.read(key, {}, convert).value_or(Formulas());
  if (!(formulas[1] == formulas[2])) limit_symmetry(key, Symmetry::planar);
  return formulas;
}

Formulas FormulaReader::to_formulas(const std::string& key, Json& value, const Range& range, const Domain& domain) {
  Reader::to_list(value, 3);
  Formulas formulas;
  for (std::size_t axis = 0; axis < value.size(); ++axis) formulas[axis] = to_formula(key, value[axis], range, domain);
  return formulas;
}

Formula FormulaReader::to_formula(const std::string& key, Json& value, const Range& range, const Domain& domain) {
  Reader::unwrap_single(value);
  Formula formula = {key, reader_.document().origin(key), range, 0, {}, {}, {}, {}};
  if (value.is_object()) {
    formula.table.emplace(reader_, tables_, value,
                          reader_.document().is_set(key) || reader_.document().is_set(key + ".file"),
                          coverage_of(domain));
    formula.text = value.dump();
    try_out(formula, domain);
    return formula;
  }
  formula.radial = grid_.curved() > 0;
  if (value.is_string()) formula.expression = reader_.to_expression(value, formula.variables(domain.in_time));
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
  for (int axis = 0; axis < 3; ++axis)
    if (const std::string name(1, "xyz"[axis]); !grid_.spans(axis) && formula.uses(name))
      reader_.warn(key, "it uses " + name + ", which is 0 everywhere, since the mesh has no such axis");
  try_out(formula, domain);
  return formula;
}

/// A field is taken at the centres of the cells that hold gas, or of their faces on a surface.
void FormulaReader::for_each_place(const Domain& domain, const std::function<void(const Place&)>& visit) const {
  if (!domain.surface) return for_sampled_places(grid_, visit);
  for (const SampledFace& sample : sampled_faces(grid_, *domain.surface)) visit(sample.face);
}

Tabulated::Coverage FormulaReader::coverage_of(const Domain& domain) const {
  Tabulated::Coverage coverage;
  for_each_place(domain, [&](const Place& place) {
    for (const int axis : grid_.spanned_axes()) {
      const double at = place.position[axis];
      const Range so_far = coverage[axis].value_or(Range{at, at});
      coverage[axis] = Range{lesser(so_far.low, at), greater(so_far.high, at)};
    }
  });
  if (domain.in_time) coverage[3] = Range{0, end_};
  return coverage;
}

void FormulaReader::try_out(const Formula& formula, const Domain& domain) const {
  for_each_place(domain, [&](const Place& place) {
    formula.at({place.position[0], place.position[1], place.position[2], 0});
  });
}

}  // namespace epochal
