// Estimates how much a run's bulk fields will still change, from how their changes slow down.
#pragma once

#include "output/checkpoint.hpp"
#include "studies/convergence/bulk_fields.hpp"

namespace epochal {

/// It samples the fields each time that the run has grown a fifth longer, so the snapshots do not matter to it. All
/// ranks make every call.
class SteadyWatch {
 public:
  SteadyWatch(const NaturalUnits& units, Settling& settling) : units_(units), settling_(settling) {}

  /// To be called after every step.
  void observe(Simulation& simulation) const;

 private:
  const NaturalUnits& units_;
  Settling& settling_;
};

}  // namespace epochal
