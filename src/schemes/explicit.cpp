// The classical Runge-Kutta method on the same discrete equations as `ap`, in frames that stand still
// within a step. Its step shrinks as epsilon^2.
#include <optional>

#include "collision/collisions.hpp"
#include "moments/cell_diagnostics.hpp"
#include "moments/combine.hpp"
#include "moments/frames.hpp"
#include "schemes/scheme.hpp"
#include "transport/transport.hpp"

namespace epochal {

class ExplicitScheme : public KineticScheme {
 public:
  static SchemeTraits traits() {
    SchemeTraits traits;
    traits.name = "explicit";
    return traits;
  }

  static CellValues memory(const Problem& problem) {
    const double rows = problem.modes().rows(), transport = problem.has_transport() ? 1 : 0;
    return {(8 + transport) * rows, transport * (2 * rows + 1)};
  }

  EPOCHAL_SHARED static double cfl_rate(const CellRates& rates, const CellState& cell) {
    constexpr double reach = 2.5;  // Of the method's region of stability, along the real axis
    return greater(rates.collision_rate(cell, light) / reach +
                       rates.crossing_rate(cell, light) / (CellRates::courant * rates.epsilon()),
                   rates.collision_rate(cell, heavy) / reach + rates.crossing_rate(cell, heavy) / CellRates::courant);
  }

  explicit ExplicitScheme(const SchemeContext& context)
      : KineticScheme(context),
        collisions_(basis_, context.problem.model, context.tables, false),
        now_(context.initial_mixture("now")),
        stage_(context.mixture("stage")),
        rates_(context.mixture("rates")),
        trial_(context.mixture("trial")) {
    if (!context.problem.has_transport()) return;
    transport_.emplace(context.mesh, basis_, context.problem.model, now_);
    stiff_transport_ = Field("epochal::state::stiff_transport", context.mesh.cells(), basis_.rows());
  }

  void attempt(const Step& step) override {
    constexpr double starts[] = {0, 0.5, 0.5, 1}, weights[] = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};
    for (int i = 0; i < 4; ++i) {
      if (i > 0) combine(stage_, basis_, {{1, now_}, {starts[i] * step.length, rates_}});
      find_rates(i == 0 ? now_ : stage_, step.time + starts[i] * step.length);
      combine(trial_, basis_, {{1, i == 0 ? now_ : trial_}, {weights[i] * step.length, rates_}});
    }
    recentre(basis_, trial_, trial_);
    measure(basis_, trial_, context_.diagnostics);
  }

  void accept() override { std::swap(now_, trial_); }
  Mixture distribution() override { return now_; }
  std::vector<NamedField> arrays() const override { return {{"light", now_.light}, {"heavy", now_.heavy}}; }

 private:
  /// The equations are closed in a state's own frames; the rates then go back to those of the step.
  void find_rates(const ConstMixture& state, double time) {
    recentre(basis_, state, stage_);
    collisions_(stage_, rates_, Encounters::all);
    if (transport_) {
      const PerSpecies<Field>& forces = context_.forces.at(time);
      transport_->advect(stage_, forces, 1, rates_);
      transport_->stiff_transport(stage_, forces.light, stiff_transport_);
      combine(rates_.light, basis_.size(), {{1, rates_.light}, {1, stiff_transport_}});
    }
    change_frames(basis_, rates_, stage_, now_, rates_);
  }

  Collisions collisions_;
  Mixture now_, stage_, rates_, trial_;
  Field stiff_transport_;
  std::optional<Transport> transport_;
};

template SchemeEntry describe<ExplicitScheme>();

}  // namespace epochal
