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
        sweep_(basis_, context.problem.model, context.tables, context.problem.time.penalty, context.mesh.grid().axes,
               has_stiff_transport(context.problem) ? context.mesh.cells() : 0),
        before_(context.mixture("before")),
        guess_(context.mixture("guess")),
        known_(context.mixture("known")) {
    const Problem& problem = context.problem;
    for (const Species s : both_species) before_[s].copy_from(now_[s]);
    if (problem.regime().sweeps() > 1) iterate_ = context.mixture("iterate");
    if (has_stiff_transport(problem)) light_solver_.emplace(problem, context.mesh, basis_, sweep_, transport_->stiff());
    if (problem.model.zero_current) field_.emplace(context.mesh.cells(), problem.model.charge);
  }

  Convergence attempt(const Step& step) override {
    // The first step, and any that is far longer than the last, has no history to build on.
    const double ratio = order_ == 2 && step.length < 4 * step.previous_length ? step.length / step.previous_length : 0;
    const double tau = step.length * (1 + ratio) / (1 + 2 * ratio);
    const PerSpecies<Force>& external = context_.forces.at(step.end);
    const PerSpecies<Force> forces = field_ ? field_->guess(external, ratio) : external;

    for (const Species s : both_species)
      extrapolate(basis_, moving_[s], now_[s], before_[s], ratio, guess_[s], known_[s]);
    fit_closure(guess_, step.end);
    if (transport_)
      transport_->advect(guess_, closure_.values(), forces, tau, known_,
                         field_ ? field_->allowed_current() : Optional<Field>());
    Convergence convergence;
    const bool twice = iterate_.light.exists();
    if (twice) {
      sweep(guess_, forces.light, step, ratio, tau, iterate_, convergence);
      for (const Species s : both_species)
        change_frames(basis_, moving_[s], known_[s], known_[s], iterate_[s], known_[s]);
    }
    if (convergence.reached) sweep(twice ? iterate_ : guess_, forces.light, step, ratio, tau, trial_, convergence);
    if (!convergence.reached) return convergence;

    measure(basis_, trial_, closure_.values(), guess_, context_.diagnostics);
    // The totals follow the same recurrence as the state, so this mean over the step accounts for their change.
    if (const auto& walls = context_.wall_fluxes)
      transport_->boundaries().record(1 - tau / step.length, walls->last, tau / step.length, walls->trial);
    return convergence;
  }

  void accept() override {
    std::swap(before_, now_);
    std::swap(now_, trial_);
    if (field_) field_->accept();
    if (light_solver_) light_solver_->accept(rates_.light);
  }

  int error_order() const override { return order_; }

  OutputFields output_fields(double time) override {
    OutputFields fields = KineticScheme::output_fields(time);
    if (field_) fields.electric_field = time > 0 ? field_->now() : initial_field();
    return fields;
  }

  std::vector<NamedField> arrays() const override {
    std::vector<NamedField> fields = {
        {"light", now_.light}, {"heavy", now_.heavy}, {"light_before", before_.light}, {"heavy_before", before_.heavy}};
    if (field_)
      fields.insert(fields.end(), {{"electric_field", field_->now()}, {"electric_field_before", field_->before()}});
    if (light_solver_ && light_solver_->residual().exists())
      fields.insert(fields.end(), {{"light_residual", light_solver_->residual()},
                                   {"light_residual_before", light_solver_->residual_before()}});
    return fields;
  }

  /// The guess needs states in their own frames. Release 0.1.0 kept every light frame at rest.
  void adopt_arrays() override {
    if (light_solver_) light_solver_->note_changed_residuals();
    for (const Species s : both_species)
      for (const Field& state : {now_[s], before_[s]}) recentre(basis_, moving_[s], state, state);
  }

 private:
  /// Leaves the closure fitted to the result.
  void sweep(const ConstMixture& from, const Force& light_force, const Step& step, double ratio, double tau,
             const Mixture& result, Convergence& convergence) {
    SweepArrays arrays = {tau, from, closure_.values(), known_, rates_, {}, {}, {}, {}, {}};
    if (field_) {
      arrays.allowed_current = field_->allowed_current();
      arrays.field_change = field_->change();
    }
    collisions_(from, closure_.values(), rates_);
    if (light_solver_) {
      arrays.source = result.light;
      arrays.operand = transport_->stiff().operand();
      arrays.boundary_coupling = *transport_->boundaries().coupling();
      const Convergence solve =
          light_solver_->solve(arrays, light_force, step.length > step.explicit_length, ratio, result.light);
      convergence = {convergence.iterations + solve.iterations, solve.reached};
    }
    sweep_.finish(arrays, result);
    if (light_solver_) light_solver_->note_result(result.light, rates_.light);
    for (const Species s : both_species) project_onto_moments(basis_, moving_[s], result[s]);
    fit_closure(result, step.end);
  }

  /// The field is what a step's solve makes it, so at the start it is that of a step too short to change anything.
  Field initial_field() {
    const Problem& problem = context_.problem;
    double length =
        1 / greater(rate_factors(problem.model).like.light, greater(rate_factors(problem.model).unlike, 1.0));
    for (int axis = 0; axis < problem.grid.axes; ++axis)
      length = lesser(length, problem.model.epsilon * problem.grid.width(axis));
    length *= 1e-6;
    attempt({0, length, length, 0, HUGE_VAL});
    Field field("epochal::snapshot::electric_field", context_.mesh.cells(), 3);
    field_->write_corrected(field);
    return field;
  }

  int order_;
  Sweep sweep_;
  Mixture before_, guess_, known_, iterate_;
  std::optional<LightSolver> light_solver_;
  std::optional<ElectricField> field_;
};

template SchemeEntry describe<ApScheme>();

}  // namespace epochal
