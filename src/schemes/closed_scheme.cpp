#include "schemes/closed_scheme.hpp"

#include "penalty/magnetised_sweep.hpp"
#include "state/combine.hpp"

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
  if (problem.has_sources()) values += Sources::values_per_cell() + 4 * Conserved::rows;
  if (problem.is_magnetised()) values += MagneticTerms::values_per_cell;
  const int scratch =
      std::max({initial_scratch_rows(modes),
                problem.is_magnetised() ? MagnetisedSweep::scratch_rows(modes) : Sweep::scratch_rows(modes),
                problem.grid.curved() > 0 ? Inertia::scratch_rows(modes) : 0});
  if (!problem.has_transport()) return {values, 0, 0, scratch};
  const double stiff = has_stiff_transport(problem) ? 1 : 0;
  return {values + BoundaryCoupling::rows + Damping::values_per_cell + stiff * modes.size(),
          Advection::halo_rows(problem) + stiff * StiffTransport::halo_rows(modes),
          1.0 * KineticBoundaries::values_per_face(modes), scratch, KineticBoundaries::scratch_rows(modes)};
}

ClosedScheme::ClosedScheme(const SchemeContext& context)
    : KineticScheme(context),
      moving_(moving_frames(context.problem)),
      collisions_(context.operators.collisions()),
      now_(context.initial_mixture("now")),
      rates_(context.mixture("rates")),
      trial_(context.mixture("trial")),
      closure_(context.mesh, basis_, context.problem, context.tables) {
  if (context.problem.has_transport()) transport_.emplace(context.mesh, basis_, context.problem, context.tables);
  if (context.problem.has_sources()) sources_.emplace(context.mesh, basis_, context.problem, context.tables);
  if (context.problem.is_magnetised()) magnetic_.emplace(context.mesh.cells(), basis_);
  if (!context.boundary_fluxes && !sources_) return;
  // No step has been taken, so the fluxes and the sources are those of the instant.
  find_rates(now_, 0);
  record(0, &StepMeans::last, 1, &StepMeans::last);
}

void ClosedScheme::record(double kept, Field StepMeans::*from, double weight, Field StepMeans::*to) {
  if (const auto& means = context_.boundary_fluxes)
    transport_->boundaries().record(kept, (*means).*from, weight, (*means).*to);
  if (const auto& means = context_.source_totals) {
    const ConstField& earlier = kept != 0 ? (*means).*from : sources_->totals();
    combine((*means).*to, earlier.rows(), {{kept, earlier}, {weight, sources_->totals()}});
  }
}

void ClosedScheme::measure_state(double time) {
  measure(basis_, now_, fit_closure(now_, time), now_, context_.diagnostics);
}

void ClosedScheme::write_collision_rates(double time, const Mixture& rates) {
  collisions_(now_, fit_closure(now_, time), rates);
}

ConstMixture ClosedScheme::fit_closure(const ConstMixture& state, double time) {
  if (transport_) transport_->boundaries().set_time(time);
  if (sources_) sources_->set_time(time);
  return closure_.fit(state, time, transport_ ? transport_->boundaries().hottest() : PerSpecies<double>{0, 0},
                      sources_ ? sources_->temperatures() : Optional<ConstField>());
}

Optional<ConstMixture> ClosedScheme::add_damping(const ConstMixture& state, const ConstMixture& closure) {
  if (!transport_ || !transport_->damping()) return {};
  transport_->damping()->add_to(state, closure, rates_);
  return transport_->damping()->decay_rates();
}

void ClosedScheme::find_rates(const ConstMixture& state, double time) {
  const ConstMixture closure = fit_closure(state, time);
  collisions_(state, closure, rates_);
  const PerSpecies<Force>& forces = context_.forces.at(time);
  if (transport_) add_transport(state, closure, driving(forces, state));
  if (magnetic_) magnetic_->add_to(context_.forces.beside(forces), state, rates_);
  if (!sources_) return;
  sources_->add_to(state, rates_);
  sources_->complete(state, rates_);
}

Driving ClosedScheme::driving(const PerSpecies<Force>& forces, const ConstMixture& state) const {
  if (!magnetic_) return {forces, forces};
  const Lorentz lorentz = context_.forces.beside(forces);
  return {forces, context_.mesh.grid().has(Boundary::mirror) ? magnetic_->mean_forces(lorentz, state) : forces,
          lorentz.zero_current ? Optional<ConstField>(lorentz.field) : Optional<ConstField>()};
}

void ClosedScheme::add_transport(const ConstMixture& state, const ConstMixture& closure, const Driving& forces) {
  transport_->advect(state, closure, forces, 1, rates_);
  add_damping(state, closure);
  if (std::optional<StiffTransport>& stiff = transport_->stiff()) {
    stiff->hold(state, closure.light, forces);
    stiff->apply(Terms::affine, Parity::any, 1);
    combine(rates_.light, basis_.size(), {{1, rates_.light}, {1, stiff->result()}});
  }
}

}  // namespace epochal
