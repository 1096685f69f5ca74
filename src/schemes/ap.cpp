// The asymptotic-preserving scheme: variable-step BDF2, or backward Euler, whose implicit stage
//
//   f = (1 + lean) f_now - lean f_before + tau (transport(guess) + collisions(f) + drive(f))
//
// is solved by one or two penalised sweeps from an extrapolated guess.
#include <optional>

#include "collision/collisions.hpp"
#include "moments/frames.hpp"
#include "moments/vitals.hpp"
#include "penalty/sweep.hpp"
#include "schemes/scheme.hpp"
#include "transport/electric_field.hpp"
#include "transport/transport.hpp"

namespace epochal {
namespace {

class ApScheme final : public KineticScheme {
 public:
  explicit ApScheme(const Setting& setting)
      : KineticScheme(setting),
        order_(setting.problem.time.order),
        sweeps_(sweeps_for(setting.problem.model)),
        collisions_(basis_, setting.problem.model, setting.tables),
        sweep_(basis_, setting.problem.model, setting.tables, setting.problem.time.penalty, setting.mesh.grid().axes),
        now_(setting.initial_mixture("now")),
        before_(setting.mixture("before")),
        guess_(setting.mixture("guess")),
        known_(setting.mixture("known")),
        rates_(setting.mixture("rates")),
        trial_(setting.mixture("trial")) {
    const Problem& problem = setting.problem;
    for (const Species s : both_species) before_[s].copy_from(now_[s]);
    if (sweeps_ > 1) iterate_ = setting.mixture("iterate");
    if (problem.has_transport()) {
      transport_.emplace(setting.mesh, basis_, problem.model, now_);
      drive_ = Field("epochal::state::drive", setting.mesh.cells(), basis_.rows());
    }
    if (problem.model.zero_current) field_.emplace(setting.mesh.cells(), problem.model.charge);
  }

  void attempt(const Step& step) override {
    // The first step, and any that is far longer than the last, has no history to lean on.
    const double ratio = order_ == 2 && step.length < 4 * step.previous_length ? step.length / step.previous_length : 0;
    const double tau = step.length * (1 + ratio) / (1 + 2 * ratio);
    const PerSpecies<Field>& external = setting_.forces.at(step.time + step.length);
    const PerSpecies<Field>& forces = field_ ? field_->guess(external, ratio) : external;

    extrapolate(basis_, now_, before_, ratio, guess_, known_);
    if (transport_) transport_->advect(guess_, forces, tau, known_);
    if (sweeps_ > 1) {
      sweep(guess_, forces.light, tau, iterate_);
      change_frames(basis_, known_, known_, iterate_, known_);
    }
    sweep(sweeps_ > 1 ? iterate_ : guess_, forces.light, tau, trial_);
    measure(basis_, trial_, setting_.vitals);
  }

  void accept() override {
    std::swap(before_, now_);
    std::swap(now_, trial_);
    if (field_) field_->accept();
  }

  int error_order() const override { return order_; }
  Mixture distribution() override { return now_; }

  Shown show(double time) override {
    Shown shown = KineticScheme::show(time);
    if (field_) shown.electric_field = field_->now();
    return shown;
  }

  std::vector<NamedField> memory() const override {
    std::vector<NamedField> fields = {
        {"light", now_.light}, {"heavy", now_.heavy}, {"light_before", before_.light}, {"heavy_before", before_.heavy}};
    if (field_)
      fields.insert(fields.end(), {{"electric_field", field_->now()}, {"electric_field_before", field_->before()}});
    return fields;
  }

 private:
  void sweep(const Mixture& from, const Field& light_force, double tau, const Mixture& result) {
    const SweepArrays arrays = {from, known_, rates_, drive_, result, field_ ? field_->change() : Field()};
    collisions_(from, rates_);
    sweep_.solve_even(arrays, tau);
    if (transport_) transport_->drive({result.light, known_.heavy}, light_force, drive_);
    sweep_.solve_odd_and_heavy(arrays, tau);
    settle(basis_, result, guess_, setting_.vitals);
  }

  int order_, sweeps_;
  Collisions collisions_;
  Sweep sweep_;
  Mixture now_, before_, guess_, known_, rates_, trial_, iterate_;
  Field drive_;
  std::optional<Transport> transport_;
  std::optional<ElectricField> field_;
};

}  // namespace

std::unique_ptr<Scheme> make_ap_scheme(const Setting& setting) { return std::make_unique<ApScheme>(setting); }

}  // namespace epochal
