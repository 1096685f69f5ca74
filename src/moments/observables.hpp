#pragma once

#include "moments/observable_rows.hpp"
#include "state/mixture.hpp"

namespace epochal {

/// Writes the Observables of a species.
void observe(const Basis& basis, const ConstField& species, const Field& observables);

}  // namespace epochal
