#pragma once

#include "mesh/reduce.hpp"
#include "schemes/step_limit.hpp"
#include "simulation/results.hpp"

namespace epochal {

/// What the Vitals of all cells say of a state.
struct Findings {
  Summary summary;
  double error;            ///< The root mean square over cells, of the species for which it is larger
  double stable_step;      ///< Infinite if there is no limit
  PerSpecies<bool> sound;  ///< Finite, with a positive density and temperature, in every cell
};

/// Owns the Vitals that schemes write, and draws Findings from them.
class Examiner {
 public:
  Examiner(const Problem& problem, const CollisionTables& tables, const Mesh& mesh);

  const Field& vitals() const { return vitals_; }
  Findings examine() const;

  /// Each of this rank's cells as if it were the whole domain.
  std::vector<Summary> cell_summaries() const;

  /// The first cell whose tail reaches a size, and the first that is not sound.
  Index cell_with_tail(Species s, double tail) const;
  Index unsound_cell(Species s) const;

 private:
  Summary summarise(const double* sums, const double* largest, double volume) const;

  const Mesh& mesh_;
  StepLimit limit_;
  double light_momentum_weight_;
  Field vitals_;
};

}  // namespace epochal
