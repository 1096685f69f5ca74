#include "schemes/scheme.hpp"

#include "moments/cell_diagnostics.hpp"
#include "moments/observables.hpp"

namespace epochal {

void KineticScheme::measure_state() { measure(basis_, distribution(), context_.diagnostics); }

OutputFields KineticScheme::output_fields(double /*time*/) {
  const Mixture state = distribution();
  OutputFields fields;
  for (const Species s : both_species) {
    fields.observables[s] = Field("epochal::snapshot::observables", context_.mesh.cells(), Observables::rows);
    observe(basis_, state[s], fields.observables[s]);
  }
  return fields;
}

std::unique_ptr<Scheme> make_scheme(const SchemeContext& context) {
  switch (context.problem.time.scheme) {
    case SchemeKind::ap: return make_ap_scheme(context);
    case SchemeKind::runge_kutta: return make_runge_kutta_scheme(context);
    case SchemeKind::limit: return make_limit_scheme(context);
    case SchemeKind::paper: return make_paper_scheme(context);
    default: return make_unpenalised_scheme(context);
  }
}

}  // namespace epochal
