#pragma once

#include <memory>

#include "mesh/reduce.hpp"
#include "moments/variation.hpp"
#include "schemes/scheme.hpp"
#include "simulation/boundary_totals.hpp"

namespace epochal {

/// What the CellDiagnostics of all cells say of a state.
struct StepDiagnostics {
  Summary summary;
  double error;          ///< The root mean square over cells, of the species for which it is larger
  double stable_step;    ///< Infinite if there is no limit
  double explicit_step;  ///< The same if the light transport were explicit
  double disturbance;    ///< How far it is from uniform equilibrium, in natural units
  PerSpecies<double> top_norm, departure_norm;  ///< See Progress
  PerSpecies<double> largest_departure;         ///< Likewise
  PerSpecies<bool> physical;                    ///< Finite, with a positive density and temperature, in every cell
};

/// Owns the CellDiagnostics that schemes write, and draws StepDiagnostics from them.
class DiagnosticsReducer {
 public:
  DiagnosticsReducer(const Problem& problem, const CollisionTables& tables, const Mesh& mesh);

  const Field& diagnostics() const { return diagnostics_; }
  const std::optional<StepMeans>& boundary_fluxes() const { return boundary_fluxes_; }
  const std::optional<StepMeans>& source_totals() const { return source_totals_; }

  /// Of the state that the scheme last measured, which is a trial or not.
  StepDiagnostics reduce_cells(const Scheme& scheme, bool trial) const;
  void add_step_means(Summary& summary, bool trial) const;
  void accept() const;

  /// Raises Progress::spread and Progress::bend to those of the state that the scheme last measured.
  void note_variation(const Summary& summary, Progress& progress) const;

  /// Each of this rank's cells as if it were the whole domain.
  std::vector<Summary> cell_summaries() const;

  /// The first cell whose tail or departure reaches a size, and the first that is not physical.
  Index cell_with_tail(Species s, double tail) const;
  Index cell_with_departure(Species s, double departure) const;
  Index unphysical_cell(Species s) const;

 private:
  Summary summarise(const double* sums, const double* largest, double volume) const;

  void add_sources(Summary& summary, const double* sums, double volume) const;
  double disturbance_of(const Reduced& all, const RowValues& integrals, const Summary& summary) const;
  double angular_momentum() const;

  const Mesh& mesh_;
  CellRates rates_;
  double epsilon_, light_momentum_weight_;
  Field diagnostics_;
  BoundaryTotals boundary_totals_;
  std::optional<StepMeans> boundary_fluxes_, source_totals_;
  std::unique_ptr<VariationMeter> variation_;  ///< On a mesh
};

}  // namespace epochal
