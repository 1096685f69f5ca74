#include "schemes/paper/four_fields.hpp"

#include "mesh/reduce.hpp"
#include "moments/cell_diagnostics.hpp"
#include "moments/frames.hpp"

namespace epochal {
namespace {

/// Gives every cell the same frames. A fixed frame fails once a species is twice as hot, so each lies
/// halfway from its species' mean temperature to the common one.
void write_fixed_frames(const SchemeContext& context, const ConstMixture& initial, const Mixture& frames) {
  measure(context.basis, initial, {}, initial, context.diagnostics);
  const auto sum = reduce(context.mesh, context.diagnostics, CellDiagnostics::reduced_rows).sum;
  const Grid& grid = context.mesh.grid();
  PerSpecies<std::array<double, 4>> frame = {};
  PerSpecies<double> heat = {sum[CellDiagnostics::energy(light)], sum[CellDiagnostics::energy(heavy)]};
  for (int axis = 0; axis < 3; ++axis) {
    if (grid.boundary[axis][0] == Boundary::mirror || grid.boundary[axis][1] == Boundary::mirror) continue;
    frame.heavy[axis] = sum[CellDiagnostics::momentum(heavy, axis)] / sum[CellDiagnostics::density(heavy)];
    heat.heavy -= frame.heavy[axis] * sum[CellDiagnostics::momentum(heavy, axis)] / 2;
  }
  const double common =
      (heat.light + heat.heavy) / (sum[CellDiagnostics::density(light)] + sum[CellDiagnostics::density(heavy)]);
  for (const Species s : both_species) {
    frame[s][3] = (heat[s] / sum[CellDiagnostics::density(s)] + common) / 3;
    const int size = context.basis.size();
    frames[s].from_host(frames[s].staging(),
                        [&](Index /*cell*/, int row) { return row < size ? 0 : frame[s][row - size]; });
  }
}

}  // namespace

SchemeTraits FourFieldScheme::traits_with(const std::string& name, double trusted_stiffness) {
  SchemeTraits traits;
  traits.name = name;
  traits.steps = SchemeTraits::Steps::fixed;
  traits.trusted_stiffness = trusted_stiffness;
  return traits;
}

CellValues FourFieldScheme::memory_with(const Problem& problem, double values) {
  const double rows = problem.modes().rows();
  return {12 * rows + values, problem.has_transport() ? 4 * (rows + 3) : 0, 0, initial_scratch_rows(problem.modes())};
}

FourFieldScheme::FourFieldScheme(const SchemeContext& context, PenaltyKind penalty)
    : KineticScheme(context),
      collisions_(basis_, context.problem.model, context.tables, products_of(context.problem), false),
      penalties_(basis_, context.problem.model, context.tables, penalty),
      base_(context.initial_mixture("base")),
      departure_(context.mixture("departure")),
      new_base_(context.mixture("new_base")),
      new_departure_(context.mixture("new_departure")),
      total_(context.mixture("total")),
      term_(context.mixture("term")) {
  write_fixed_frames(context, base_, departure_);
  const PerSpecies<bool> moving = moving_frames(context.problem);
  for (const Species s : both_species) change_frames(basis_, moving[s], base_[s], base_[s], departure_[s], base_[s]);
  if (context.problem.has_transport()) transport_.emplace(context.mesh, basis_, context.problem.model.epsilon, base_);
}

Convergence FourFieldScheme::attempt(const Step& step) {
  advance(step.length, context_.forces.at(step.end));
  combine(total_, basis_, {{1, new_base_}, {1, new_departure_}});
  measure(basis_, total_, {}, total_, context_.diagnostics);
  return {};
}

void FourFieldScheme::measure_state(double /*time*/) {
  const Mixture state = distribution();
  measure(basis_, state, {}, state, context_.diagnostics);
}

void FourFieldScheme::write_collision_rates(double /*time*/, const Mixture& rates) {
  collisions_(distribution(), rates, Encounters::all);
}

void FourFieldScheme::accept() {
  std::swap(base_, new_base_);
  std::swap(departure_, new_departure_);
}

Mixture FourFieldScheme::distribution() {
  combine(total_, basis_, {{1, base_}, {1, departure_}});
  return total_;
}

std::vector<NamedField> FourFieldScheme::arrays() const {
  return {{"light_base", base_.light},
          {"heavy_base", base_.heavy},
          {"light_departure", departure_.light},
          {"heavy_departure", departure_.heavy}};
}

void FourFieldScheme::add_collisions(const Mixture& sum, double factor, const ConstMixture& fields,
                                     Encounters encounters) {
  collisions_(fields, term_, encounters);
  combine(sum, basis_, {{1, sum}, {factor, term_}});
}

void FourFieldScheme::add_leading_rates(const Mixture& sum, double factor, const ConstMixture& fields) {
  penalties_.leading_rates(fields, term_);
  combine(sum, basis_, {{1, sum}, {factor, term_}});
}

void FourFieldScheme::add_unlike(Species s, const Mixture& sum, double factor, const ConstField& light_field,
                                 const ConstField& heavy_field) {
  collisions_({light_field, heavy_field}, term_, Encounters::unlike);
  combine(sum[s], basis_.size(), {{1, sum[s]}, {factor, term_[s]}});
}

void FourFieldScheme::set_sources(const Mixture& rates, const PerSpecies<Force>& forces) {
  collisions_(new_base_, rates, Encounters::unlike);
  add_leading_rates(rates, -1, new_base_);
  if (transport_) transport_->add_stiff_transport(new_base_, forces, rates);
}

}  // namespace epochal
