#include "schemes/scheme.hpp"

#include "moments/cell_diagnostics.hpp"
#include "moments/observables.hpp"

namespace epochal {

OutputFields KineticScheme::output_fields(double /*time*/) {
  const Mixture state = distribution();
  OutputFields fields;
  fields.distribution = state;
  for (const Species s : both_species) {
    fields.observables[s] = Field("epochal::snapshot::observables", context_.mesh.cells(), Observables::rows);
    observe(basis_, state[s], fields.observables[s]);
  }
  return fields;
}

}  // namespace epochal
