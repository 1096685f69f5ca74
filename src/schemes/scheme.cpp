#include "schemes/scheme.hpp"

#include "moments/observables.hpp"
#include "moments/vitals.hpp"

namespace epochal {

void KineticScheme::measure_state() { measure(basis_, distribution(), setting_.vitals); }

Shown KineticScheme::show(double /*time*/) {
  const Mixture state = distribution();
  Shown shown;
  for (const Species s : both_species) {
    shown.observables[s] = Field("epochal::snapshot::observables", setting_.mesh.cells(), Observables::rows);
    observe(basis_, state[s], shown.observables[s]);
  }
  return shown;
}

std::unique_ptr<Scheme> make_scheme(const Setting& setting) {
  switch (setting.problem.time.scheme) {
    case SchemeKind::ap: return make_ap_scheme(setting);
    case SchemeKind::runge_kutta: return make_runge_kutta_scheme(setting);
    case SchemeKind::limit: return make_limit_scheme(setting);
    case SchemeKind::paper: return make_paper_scheme(setting);
    default: return make_unpenalised_scheme(setting);
  }
}

}  // namespace epochal
