#include "schemes/ap.hpp"

#include "moments/frames.hpp"

namespace epochal {

SchemeTraits ApScheme::traits() {
  SchemeTraits traits = traits_with("ap");
  traits.steps = SchemeTraits::Steps::adaptive;
  traits.penalties = {PenaltyKind::linearized, PenaltyKind::bgk, PenaltyKind::fokker_planck};
  traits.has_order = traits.takes_field = true;
  return traits;
}

CellValues ApScheme::memory(const Problem& problem) {
  return memory_with(problem, 5 + problem.regime().sweeps(),
                     (has_light_solver(problem) ? LightSolver::values_per_cell(problem) : 0) +
                         (problem.model.zero_current ? ElectricField::values_per_cell : 0));
}

ApScheme::ApScheme(const SchemeContext& context)
    : ClosedScheme(context),
      known_(context.mixture("known")),
      order_(context.problem.time.order),
      magnetised_sweep_(magnetic_ ? std::make_optional<MagnetisedSweep>(context.operators.sweep(), basis_)
                                  : std::nullopt),
      sweep_(magnetised_sweep_ ? *magnetised_sweep_ : context.operators.sweep()),
      before_(context.mixture("before")),
      guess_(context.mixture("guess")) {
  const Problem& problem = context.problem;
  for (const Species s : both_species) before_[s].copy_from(now_[s]);
  if (problem.regime().sweeps() > 1) first_sweep_ = context.mixture("first_sweep");
  if (has_light_solver(problem))
    light_solver_.emplace(problem, context.mesh, basis_, sweep_, *transport_->stiff(),
                          transport_->boundaries().coupling());
  if (problem.model.zero_current) field_.emplace(context.mesh.cells(), problem.model.charge);
}

/// The stages are those of docs/method.md.
Convergence ApScheme::attempt(const Step& step) {
  const Stage stage = stage_of(step);
  for (const Species s : both_species)
    extrapolate(basis_, moving_[s], now_[s], before_[s], stage.ratio, guess_[s], known_[s]);
  const Convergence convergence = solve(stage, guess_);
  if (!convergence.reached) return convergence;
  measure(basis_, trial_, fit_closure(trial_, step.end), guess_, context_.diagnostics);
  // The totals follow the same recurrence as the state, so this mean over the step accounts for their change.
  record(1 - stage.tau / step.length, &StepMeans::last, stage.tau / step.length, &StepMeans::trial);
  return convergence;
}

ApScheme::Stage ApScheme::stage_of(const Step& step) {
  // The first step has no history to build on. Nor has one that is far longer than the last, nor a fixed one that
  // follows a jump.
  const bool smooth = order_ == 2 && step.length < 4 * step.previous_length &&
                      !(sources_ && context_.problem.time.step > 0 && sources_->has_jumped(now_, before_));
  const double ratio = smooth ? step.length / step.previous_length : 0;
  const PerSpecies<Force>& external = context_.forces.at(step.end);
  return {ratio, step.length * (1 + ratio) / (1 + 2 * ratio), step.end, step.length <= step.explicit_length,
          field_ ? field_->guess(external, ratio) : external};
}

Convergence ApScheme::solve(const Stage& stage, const ConstMixture& guess) {
  Convergence convergence;
  Driving forces = driving(stage.forces, guess);
  if (magnetised_sweep_) magnetised_sweep_->hold(context_.forces.beside(std::exchange(forces.applied, {})));
  for (int count = 0; count < context_.problem.regime().sweeps(); ++count) {
    const ConstMixture from = count == 0 ? guess : start_from_trial();
    const ConstMixture closure = fit_closure(from, stage.end);
    if (count == 0 && transport_)
      transport_->advect(from, closure, forces, stage.tau, known_,
                         field_ ? field_->allowed_current() : Optional<Field>());
    collisions_(from, closure, rates_);
    convergence += sweep(stage, forces, from, closure);
    if (!convergence.reached) break;
    if (sources_) sources_->settle(trial_, stage.tau);
    for (const Species s : both_species) project_onto_moments(basis_, moving_[s], trial_[s]);
  }
  return convergence;
}

/// Writes the trial state, in the frames of `from`. The damping and the sources join the collisions, and so are
/// implicit.
Convergence ApScheme::sweep(const Stage& stage, const Driving& forces, const ConstMixture& from,
                            const ConstMixture& closure) {
  SweepArrays arrays = {stage.tau, from, closure, known_, rates_};
  arrays.damping = add_damping(from, closure);
  if (sources_) arrays.sources = sources_->add_to(from, rates_);
  if (field_) arrays.zero_current = SweepArrays::ZeroCurrent{field_->allowed_current(), field_->change()};
  if (light_solver_) return light_solver_->sweep(arrays, forces, stage.is_short, stage.ratio, trial_);
  sweep_.finish(arrays, trial_);
  return {};
}

/// Sets the first sweep's result aside, and carries the known part to its frames.
const Mixture& ApScheme::start_from_trial() {
  Mixture& first = first_sweep_.value();
  std::swap(first, trial_);
  for (const Species s : both_species) change_frames(basis_, moving_[s], known_[s], known_[s], first[s], known_[s]);
  return first;
}

void ApScheme::accept() {
  std::swap(before_, now_);
  std::swap(now_, trial_);
  if (field_) field_->accept();
  if (light_solver_ && light_solver_->residuals()) light_solver_->residuals()->accept();
}

OutputFields ApScheme::output_fields(double time) {
  OutputFields fields = KineticScheme::output_fields(time);
  if (field_) fields.electric_field = time > 0 ? field_->now() : initial_field(*field_);
  if (field_ && magnetic_ && time > 0)
    fields.electric_field =
        magnetic_->at_rest(field_->now(), context_.forces.beside(context_.forces.at(time)), now_.heavy);
  return fields;
}

/// No step has made a field yet, so it is the one that keeps the current from changing.
Field ApScheme::initial_field(const ElectricField& field) {
  find_rates(now_, 0);
  return field.balancing(basis_, now_, rates_, context_.problem.model.epsilon,
                         magnetic_ ? basis_.components() : context_.mesh.grid().axes);
}

std::vector<NamedField> ApScheme::arrays() const {
  std::vector<NamedField> fields = {
      {"light", now_.light}, {"heavy", now_.heavy}, {"light_before", before_.light}, {"heavy_before", before_.heavy}};
  if (field_)
    fields.insert(fields.end(), {{"electric_field", field_->now()}, {"electric_field_before", field_->before()}});
  if (light_solver_ && light_solver_->residuals())
    fields.insert(fields.end(), {{"light_residual", light_solver_->residuals()->now()},
                                 {"light_residual_before", light_solver_->residuals()->before()}});
  return fields;
}

/// The guess needs states in their own frames. The first release kept every light frame at rest.
void ApScheme::adopt_arrays() {
  if (light_solver_ && light_solver_->residuals()) light_solver_->residuals()->adopt();
  for (const Species s : both_species)
    for (const Field& state : {now_[s], before_[s]}) recentre(basis_, moving_[s], state, state);
}

template SchemeEntry describe<ApScheme>();

}  // namespace epochal
