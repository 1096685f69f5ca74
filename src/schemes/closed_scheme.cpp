#include "schemes/closed_scheme.hpp"

#include "moments/combine.hpp"
#include "penalty/sweep.hpp"

namespace epochal {

SchemeTraits ClosedScheme::traits_with(const std::string& name) {
  SchemeTraits traits;
  traits.name = name;
  traits.has_closure = traits.takes_walls = true;
  return traits;
}

CellValues ClosedScheme::memory_with(const Problem& problem, int mixtures, double values) {
  const Modes modes = problem.modes();
  values += 2 * mixtures * modes.rows() + Closure::values_per_cell(modes);
  const int scratch = greater(initial_scratch_rows(modes), Sweep::scratch_rows(modes));
  if (!problem.has_transport()) return {values, 0, 0, scratch};
  return {values + BoundaryCoupling::rows, 2.0 * Advection::halo_rows(modes) + StiffTransport::halo_rows(modes),
          1.0 * KineticBoundaries::values_per_face(modes), scratch, KineticBoundaries::scratch_rows(modes)};
}

ClosedScheme::ClosedScheme(const SchemeContext& context)
    : KineticScheme(context),
      moving_(moving_frames(context.problem)),
      collisions_(basis_, context.problem.model, context.tables, true),
      closure_(context.mesh, basis_, context.problem.model.epsilon, context.problem.species),
      now_(context.initial_mixture("now")),
      rates_(context.mixture("rates")),
      trial_(context.mixture("trial")) {
  if (context.problem.has_transport()) transport_.emplace(context.mesh, basis_, context.problem);
  if (!context.wall_fluxes) return;
  // No step has been taken, so the walls' fluxes are those of the instant.
  fit_closure(now_, 0);
  add_transport(now_, 0, rates_, trial_.light);
  transport_->boundaries().record(0, {}, 1, context.wall_fluxes->last);
}

void ClosedScheme::measure_state(double time) {
  fit_closure(now_, time);
  measure(basis_, now_, closure_.values(), now_, context_.diagnostics);
}

void ClosedScheme::write_collision_rates(double time, const Mixture& rates) {
  fit_closure(now_, time);
  collisions_(now_, closure_.values(), rates);
}

void ClosedScheme::fit_closure(const ConstMixture& state, double time) {
  if (transport_) transport_->boundaries().set_time(time);
  closure_.fit(state, transport_ ? transport_->boundaries().hottest() : PerSpecies<double>{0, 0});
}

void ClosedScheme::add_transport(const ConstMixture& state, double time, const Mixture& rates, const Field& spare) {
  if (!transport_) return;
  const PerSpecies<Force>& forces = context_.forces.at(time);
  transport_->advect(state, closure_.values(), forces, 1, rates);
  if (!has_stiff_transport(context_.problem)) return;
  transport_->stiff().hold(state, closure_.values().light, forces.light);
  transport_->stiff()(Terms::affine, Parity::any, 1, spare);
  combine(rates.light, basis_.size(), {{1, rates.light}, {1, spare}});
}

}  // namespace epochal
