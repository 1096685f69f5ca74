// The asymptotic-preserving scheme: variable-step BDF2, or backward Euler, whose implicit stage
//
//   f = (1 + history_weight) f_now - history_weight f_before + tau (transport(guess) + collisions(f) + stiff
//   transport(f))
//
// is solved by one or two penalised sweeps from an extrapolated guess.
#include <optional>

#include "collision/collisions.hpp"
#include "moments/cell_diagnostics.hpp"
#include "moments/frames.hpp"
#include "penalty/sweep.hpp"
#include "schemes/scheme.hpp"
#include "transport/electric_field.hpp"
#include "transport/transport.hpp"

namespace epochal {

class ApScheme : public KineticScheme {
 public:
  static SchemeTraits traits() {
    SchemeTraits traits;
    traits.name = "ap";
    traits.steps = SchemeTraits::Steps::adaptive;
    traits.penalties = {PenaltyKind::linearized, PenaltyKind::bgk, PenaltyKind::fokker_planck};
    traits.has_order = traits.takes_field = true;
    return traits;
  }

  static CellValues memory(const Problem& problem) {
    const double rows = problem.modes().rows(), transport = problem.has_transport() ? 1 : 0;
    return {(10 + 2 * sweeps_for(problem.model) + transport) * rows + (problem.model.zero_current ? 18 : 0),
            transport * (2 * rows + 1)};
  }

  EPOCHAL_SHARED static double cfl_rate(const CellRates& rates, const CellState& cell) {
    return greater(greater(rates.crossing_rate(cell, light), rates.crossing_rate(cell, heavy)),
                   rates.diffusion_rate(cell)) /
           CellRates::courant;
  }

  explicit ApScheme(const SchemeContext& context)
      : KineticScheme(context),
        order_(context.problem.time.order),
        sweeps_(sweeps_for(context.problem.model)),
        collisions_(basis_, context.problem.model, context.tables, false),
        sweep_(basis_, context.problem.model, context.tables, context.problem.time.penalty, context.mesh.grid().axes),
        now_(context.initial_mixture("now")),
        before_(context.mixture("before")),
        guess_(context.mixture("guess")),
        known_(context.mixture("known")),
        rates_(context.mixture("rates")),
        trial_(context.mixture("trial")) {
    const Problem& problem = context.problem;
    for (const Species s : both_species) before_[s].copy_from(now_[s]);
    if (sweeps_ > 1) iterate_ = context.mixture("iterate");
    if (problem.has_transport()) {
      transport_.emplace(context.mesh, basis_, problem.model, now_);
      stiff_transport_ = Field("epochal::state::stiff_transport", context.mesh.cells(), basis_.rows());
    }
    if (problem.model.zero_current) field_.emplace(context.mesh.cells(), problem.model.charge);
  }

  void attempt(const Step& step) override {
    // The first step, and any that is far longer than the last, has no history to build on.
    const double ratio = order_ == 2 && step.length < 4 * step.previous_length ? step.length / step.previous_length : 0;
    const double tau = step.length * (1 + ratio) / (1 + 2 * ratio);
    const PerSpecies<Field>& external = context_.forces.at(step.time + step.length);
    const PerSpecies<Field>& forces = field_ ? field_->guess(external, ratio) : external;

    extrapolate(basis_, now_, before_, ratio, guess_, known_);
    if (transport_) transport_->advect(guess_, forces, tau, known_);
    if (sweeps_ > 1) {
      sweep(guess_, forces.light, tau, iterate_);
      change_frames(basis_, known_, known_, iterate_, known_);
    }
    sweep(sweeps_ > 1 ? iterate_ : guess_, forces.light, tau, trial_);
    measure(basis_, trial_, context_.diagnostics);
  }

  void accept() override {
    std::swap(before_, now_);
    std::swap(now_, trial_);
    if (field_) field_->accept();
  }

  int error_order() const override { return order_; }
  Mixture distribution() override { return now_; }

  OutputFields output_fields(double time) override {
    OutputFields fields = KineticScheme::output_fields(time);
    if (field_) fields.electric_field = field_->now();
    return fields;
  }

  std::vector<NamedField> arrays() const override {
    std::vector<NamedField> fields = {
        {"light", now_.light}, {"heavy", now_.heavy}, {"light_before", before_.light}, {"heavy_before", before_.heavy}};
    if (field_)
      fields.insert(fields.end(), {{"electric_field", field_->now()}, {"electric_field_before", field_->before()}});
    return fields;
  }

 private:
  void sweep(const ConstMixture& from, const ConstField& light_force, double tau, const Mixture& result) {
    const SweepArrays arrays = {from, known_, rates_, stiff_transport_, result, field_ ? field_->change() : Field()};
    collisions_(from, rates_, Encounters::all);
    sweep_.solve_even(arrays, tau);
    if (transport_) transport_->stiff_transport({result.light, known_.heavy}, light_force, stiff_transport_);
    sweep_.solve_odd_and_heavy(arrays, tau);
    project_onto_moments(basis_, result, guess_, context_.diagnostics);
  }

  int order_, sweeps_;
  Collisions collisions_;
  Sweep sweep_;
  Mixture now_, before_, guess_, known_, rates_, trial_, iterate_;
  Field stiff_transport_;
  std::optional<Transport> transport_;
  std::optional<ElectricField> field_;
};

template SchemeEntry describe<ApScheme>();

}  // namespace epochal
