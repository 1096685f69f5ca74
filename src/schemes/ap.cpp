// The asymptotic-preserving scheme: variable-step BDF2, or backward Euler, whose implicit stage
//
//   f = f_now + history_weight (f_now - f_before) + tau (advection(guess) + collisions(f) + stiff transport(f))
//
// is solved by one or two penalised sweeps from an extrapolated guess.
#include "moments/frames.hpp"
#include "schemes/closed_scheme.hpp"
#include "schemes/light_solver.hpp"
#include "transport/electric_field.hpp"

namespace epochal {

class ApScheme : public ClosedScheme {
 public:
  static SchemeTraits traits() {
    SchemeTraits traits = traits_with("ap");
    traits.steps = SchemeTraits::Steps::adaptive;
    traits.penalties = {PenaltyKind::linearized, PenaltyKind::bgk, PenaltyKind::fokker_planck};
    traits.has_order = traits.takes_field = true;
    return traits;
  }

  static CellValues memory(const Problem& problem) {
    return memory_with(problem, 5 + problem.regime().sweeps(),
                       (has_stiff_transport(problem) ? LightSolver::values_per_cell(problem) : 0) +
                           (problem.model.zero_current ? ElectricField::values_per_cell : 0));
  }

  EPOCHAL_SHARED static double cfl_rate(const CellRates& rates, const CellState& cell) {
    return greater(rates.crossing_rate(cell, light, true), rates.crossing_rate(cell, heavy)) / CellRates::courant;
  }

  EPOCHAL_SHARED static double explicit_light_rate(const CellRates& rates, const CellState& cell) {
    return rates.one_pass_rate(cell);
  }

  explicit ApScheme(const SchemeContext& context)
      : ClosedScheme(context),
        order_(context.problem.time.order),
        sweep_(basis_, context.problem.model, context.tables, context.problem.time.penalty, context.mesh.grid().axes),
        before_(context.mixture("before")),
        guess_(context.mixture("guess")),
        known_(context.mixture("known")) {
    const Problem& problem = context.problem;
    for (const Species s : both_species) before_[s].copy_from(now_[s]);
    if (problem.regime().sweeps() > 1) first_sweep_ = context.mixture("first_sweep");
    if (transport_ && transport_->stiff())
      light_solver_.emplace(problem, context.mesh, basis_, sweep_, *transport_->stiff(),
                            transport_->boundaries().coupling());
    if (problem.model.zero_current) field_.emplace(context.mesh.cells(), problem.model.charge);
  }

  /// The stages are those of docs/method.md.
  Convergence attempt(const Step& step) override {
    const Stage stage = stage_of(step);
    guess(stage);
    ConstMixture closure = fit_closure(guess_, step.end);
    add_limited_transport(stage, closure);

    Convergence convergence;
    for (int count = 0; count < context_.problem.regime().sweeps(); ++count) {
      const ConstMixture from = count == 0 ? guess_ : start_from_trial();
      collisions_(from, closure, rates_);
      convergence += sweep(stage, from, closure);
      if (!convergence.reached) return convergence;
      project();
      closure = fit_closure(trial_, step.end);
    }
    measure(basis_, trial_, closure, guess_, context_.diagnostics);
    record_wall_fluxes(stage.tau / step.length);
    return convergence;
  }

  void accept() override {
    std::swap(before_, now_);
    std::swap(now_, trial_);
    if (field_) field_->accept();
    if (light_solver_ && light_solver_->residuals()) light_solver_->residuals()->accept();
  }

  int error_order() const override { return order_; }

  OutputFields output_fields(double time) override {
    OutputFields fields = KineticScheme::output_fields(time);
    if (field_) fields.electric_field = time > 0 ? field_->now() : initial_field(*field_);
    return fields;
  }

  std::vector<NamedField> arrays() const override {
    std::vector<NamedField> fields = {
        {"light", now_.light}, {"heavy", now_.heavy}, {"light_before", before_.light}, {"heavy_before", before_.heavy}};
    if (field_)
      fields.insert(fields.end(), {{"electric_field", field_->now()}, {"electric_field_before", field_->before()}});
    if (light_solver_ && light_solver_->residuals())
      fields.insert(fields.end(), {{"light_residual", light_solver_->residuals()->now()},
                                   {"light_residual_before", light_solver_->residuals()->before()}});
    return fields;
  }

  /// The guess needs states in their own frames. Release 0.1.0 kept every light frame at rest.
  void adopt_arrays() override {
    if (light_solver_ && light_solver_->residuals()) light_solver_->residuals()->adopt();
    for (const Species s : both_species)
      for (const Field& state : {now_[s], before_[s]}) recentre(basis_, moving_[s], state, state);
  }

 private:
  /// What the implicit stage of a step is given.
  struct Stage {
    double ratio;  ///< Of the step to the last, or zero for backward Euler
    double tau;
    bool is_short;  ///< Whether explicit light transport would be stable
    PerSpecies<Force> forces;
  };

  Stage stage_of(const Step& step) {
    // The first step, and any that is far longer than the last, has no history to build on.
    const double ratio = order_ == 2 && step.length < 4 * step.previous_length ? step.length / step.previous_length : 0;
    const PerSpecies<Force>& external = context_.forces.at(step.end);
    return {ratio, step.length * (1 + ratio) / (1 + 2 * ratio), step.length <= step.explicit_length,
            field_ ? field_->guess(external, ratio) : external};
  }

  /// Writes the guess, and starts the known part with the history term.
  void guess(const Stage& stage) {
    for (const Species s : both_species)
      extrapolate(basis_, moving_[s], now_[s], before_[s], stage.ratio, guess_[s], known_[s]);
  }

  /// Completes the known part.
  void add_limited_transport(const Stage& stage, const ConstMixture& closure) {
    if (!transport_) return;
    transport_->advect(guess_, closure, stage.forces, stage.tau, known_,
                       field_ ? field_->allowed_current() : Optional<Field>());
  }

  /// Writes the trial state, in the frames of `from`. The damping joins the collisions, and so is implicit.
  Convergence sweep(const Stage& stage, const ConstMixture& from, const ConstMixture& closure) {
    SweepArrays arrays = {stage.tau, from, closure, known_, rates_};
    arrays.damping = add_damping(from, closure);
    if (field_) arrays.zero_current = SweepArrays::ZeroCurrent{field_->allowed_current(), field_->change()};
    if (light_solver_) return light_solver_->sweep(arrays, stage.forces.light, stage.is_short, stage.ratio, trial_);
    sweep_.finish(arrays, trial_);
    return {};
  }

  void project() {
    for (const Species s : both_species) project_onto_moments(basis_, moving_[s], trial_[s]);
  }

  /// Sets the first sweep's result aside, and carries the known part to its frames.
  const Mixture& start_from_trial() {
    Mixture& first = first_sweep_.value();
    std::swap(first, trial_);
    for (const Species s : both_species) change_frames(basis_, moving_[s], known_[s], known_[s], first[s], known_[s]);
    return first;
  }

  /// The totals follow the same recurrence as the state, so this mean over the step accounts for their change.
  void record_wall_fluxes(double weight) {
    if (const auto& walls = context_.wall_fluxes)
      transport_->boundaries().record(1 - weight, walls->last, weight, walls->trial);
  }

  /// No step has made a field yet, so it is the one that keeps the current from changing.
  Field initial_field(const ElectricField& field) {
    find_rates(now_, 0);
    return field.balancing(basis_, now_, rates_, context_.problem.model.epsilon, context_.mesh.grid().axes);
  }

  int order_;
  Sweep sweep_;
  Mixture before_, guess_, known_;
  std::optional<Mixture> first_sweep_;  ///< Its result, where there is a second
  std::optional<LightSolver> light_solver_;
  std::optional<ElectricField> field_;
};

template SchemeEntry describe<ApScheme>();

}  // namespace epochal
