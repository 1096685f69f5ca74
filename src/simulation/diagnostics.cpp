#include "simulation/diagnostics.hpp"

#include "core/timing.hpp"
#include "moments/cell_diagnostics.hpp"

namespace epochal {

DiagnosticsReducer::DiagnosticsReducer(const Problem& problem, const CollisionTables& tables, const Mesh& mesh)
    : mesh_(mesh),
      rates_(problem, tables),
      light_momentum_weight_(traits_of(problem.time.scheme).kinetic ? problem.model.epsilon : 0),
      diagnostics_("epochal::state::diagnostics", mesh.cells(), CellDiagnostics::rows) {}

StepDiagnostics DiagnosticsReducer::reduce_cells(const Scheme& scheme) const {
  const Region region(Substep::moments);
  scheme.write_cfl_rate(rates_);
  const Reduced all = reduce(mesh_, diagnostics_);
  StepDiagnostics step = {summarise(all.sum.data(), all.largest.data(), mesh_.grid().cell_volume()),
                          0,
                          1 / all.largest[CellDiagnostics::cfl_rate],
                          {}};
  for (const Species s : both_species) {
    step.physical[s] = std::isfinite(all.largest[CellDiagnostics::pressure(s)] + all.largest[CellDiagnostics::tail(s)] +
                                     all.largest[CellDiagnostics::error(s)]);
    const double mean_square = all.sum[CellDiagnostics::error(s)] / static_cast<double>(mesh_.grid().total_cells());
    step.error = step.physical[s] ? greater(step.error, std::sqrt(mean_square)) : HUGE_VAL;
  }
  return step;
}

Summary DiagnosticsReducer::summarise(const double* sums, const double* largest, double volume) const {
  Summary summary = {};
  for (const Species s : both_species) {
    const double density = sums[CellDiagnostics::density(s)];
    summary.species[s] = {
        density * volume, sums[CellDiagnostics::pressure(s)] / density, {}, largest[CellDiagnostics::tail(s)]};
    summary.energy += sums[CellDiagnostics::energy(s)] * volume;
    for (int axis = 0; axis < 3; ++axis) {
      summary.species[s].velocity[axis] = sums[CellDiagnostics::momentum(s, axis)] / density;
      summary.momentum[axis] +=
          (s == light ? light_momentum_weight_ : 1) * sums[CellDiagnostics::momentum(s, axis)] * volume;
    }
  }
  return summary;
}

std::vector<Summary> DiagnosticsReducer::cell_summaries() const {
  const std::vector<double> host = diagnostics_.to_host();
  std::vector<Summary> summaries;
  for (std::size_t first = 0; first < host.size(); first += CellDiagnostics::rows)
    summaries.push_back(summarise(&host[first], &host[first], 1));
  return summaries;
}

Index DiagnosticsReducer::cell_with_tail(Species s, double tail) const {
  return first_cell_reaching(mesh_, diagnostics_, CellDiagnostics::tail(s), tail);
}

Index DiagnosticsReducer::unphysical_cell(Species s) const {
  return lesser(first_cell_reaching(mesh_, diagnostics_, CellDiagnostics::pressure(s), HUGE_VAL),
                cell_with_tail(s, HUGE_VAL));
}

}  // namespace epochal
