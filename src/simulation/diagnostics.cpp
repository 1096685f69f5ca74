#include "simulation/diagnostics.hpp"

#include "core/timing.hpp"
#include "moments/cell_diagnostics.hpp"
#include "problem/surfaces.hpp"
#include "state/boundary_rows.hpp"

namespace epochal {

DiagnosticsReducer::DiagnosticsReducer(const Problem& problem, const CollisionTables& tables, const Mesh& mesh)
    : mesh_(mesh),
      rates_(problem, tables),
      epsilon_(problem.model.epsilon),
      light_momentum_weight_(traits_of(problem.time.scheme).kinetic ? problem.model.epsilon : 0),
      diagnostics_("epochal::state::diagnostics", mesh.cells(), CellDiagnostics::rows),
      boundary_totals_(mesh) {
  if (problem.grid.axes > 0) variation_ = std::make_unique<VariationMeter>(mesh);
  const auto means = [&](const std::string& name, int rows) {
    return StepMeans{Field("epochal::state::" + name, mesh.cells(), rows),
                     Field("epochal::state::trial_" + name, mesh.cells(), rows)};
  };
  if (has_boundary_fluxes(problem))
    boundary_fluxes_ = means("boundary_fluxes", BoundaryFluxRows::count(problem.grid.axes));
  if (problem.has_sources()) source_totals_ = means("source_totals", 2 * Conserved::rows);
}

StepDiagnostics DiagnosticsReducer::reduce_cells(const Scheme& scheme, bool trial) const {
  const Region region(Substep::moments);
  scheme.write_cfl_rate(rates_);
  const Reduced all = reduce(mesh_, diagnostics_, CellDiagnostics::reduced_rows);
  const RowValues integrals =
      mesh_.geometry().metric() ? weighted_sums(mesh_, diagnostics_, CellDiagnostics::cfl_rate) : all.sum;
  StepDiagnostics step = {summarise(integrals.data(), all.largest.data(), mesh_.unit_volume()),
                          0,
                          1 / (all.largest[CellDiagnostics::cfl_rate] + scheme.source_rate()),
                          1 / all.largest[CellDiagnostics::explicit_light_rate],
                          0,
                          {},
                          {},
                          {},
                          {}};
  step.summary.volume = mesh_.unit_volume() * mesh_.relative_volume();
  if (mesh_.grid().geometry == Coordinates::cylindrical) step.summary.angular_momentum = angular_momentum();
  step.disturbance = disturbance_of(all, integrals, step.summary);
  add_step_means(step.summary, trial);
  const auto root_mean = [&](int row) { return std::sqrt(all.sum[row] / mesh_.gas_cells()); };
  for (const Species s : both_species) {
    step.top_norm[s] = root_mean(CellDiagnostics::top_squares(s));
    step.departure_norm[s] = root_mean(CellDiagnostics::departure_squares(s));
    step.largest_departure[s] = all.largest[CellDiagnostics::departure(s)];
    step.physical[s] = std::isfinite(all.largest[CellDiagnostics::pressure(s)] + all.largest[CellDiagnostics::tail(s)] +
                                     all.largest[CellDiagnostics::squared_error(s)]);
    step.error = step.physical[s] ? greater(step.error, root_mean(CellDiagnostics::squared_error(s))) : HUGE_VAL;
  }
  return step;
}

double DiagnosticsReducer::disturbance_of(const Reduced& all, const RowValues& integrals,
                                          const Summary& summary) const {
  using Row = CellDiagnostics;
  const double volume = mesh_.relative_volume();
  const auto excess = [&](int row) { return all.largest[row] - std::abs(integrals[row]) / volume; };
  const PerSpecies<SpeciesSummary>& mean = summary.species;
  double size = 0;
  for (const Species s : both_species) {
    const double density = integrals[Row::density(s)] / volume, speed = std::sqrt(mean[s].temperature);
    size = std::max({size, excess(Row::density(s)) / density, excess(Row::pressure(s)) / (density * square(speed)),
                     std::sqrt(all.sum[Row::departure_squares(s)] / mesh_.gas_cells()) / density});
    for (int axis = 0; axis < 3; ++axis) size = greater(size, excess(Row::momentum(s, axis)) / (density * speed));
  }
  // On a mesh a difference between the species counts only once it moves them, or it would hide a faint wave.
  if (mesh_.grid().axes > 0) return size;
  for (int axis = 0; axis < 3; ++axis)
    size = greater(size, std::abs(mean.light.velocity[axis] - epsilon_ * mean.heavy.velocity[axis]) /
                             std::sqrt(mean.light.temperature));
  return greater(size, std::abs(std::log(mean.light.temperature / mean.heavy.temperature)));
}

void DiagnosticsReducer::accept() const {
  if (boundary_fluxes_) boundary_fluxes_->last.copy_from(boundary_fluxes_->trial);
  if (source_totals_) source_totals_->last.copy_from(source_totals_->trial);
}

void DiagnosticsReducer::add_step_means(Summary& summary, bool trial) const {
  const auto chosen = trial ? &StepMeans::trial : &StepMeans::last;
  if (boundary_fluxes_) boundary_totals_.add_to(summary, (*boundary_fluxes_).*chosen);
  if (source_totals_)
    add_sources(summary, weighted_sums(mesh_, (*source_totals_).*chosen, 2 * Conserved::rows).data(),
                mesh_.unit_volume());
}

void DiagnosticsReducer::add_sources(Summary& summary, const double* sums, double volume) const {
  for (const Species s : both_species) {
    const double* own = sums + std::ptrdiff_t{s} * Conserved::rows;
    SourceTotals& totals =
        summary.sources[s] = {volume * own[Conserved::mass_row], volume * own[Conserved::energy_row], {}};
    for (int axis = 0; axis < 3; ++axis)
      totals.force[axis] = (s == light ? epsilon_ : 1) * volume * own[Conserved::momentum_row + axis];
  }
}

double DiagnosticsReducer::angular_momentum() const {
  const RowValues sums = weighted_sums(mesh_, diagnostics_, CellDiagnostics::momentum(heavy, 2), Metric::leverage);
  return (epsilon_ * sums[CellDiagnostics::momentum(light, 1)] + sums[CellDiagnostics::momentum(heavy, 1)]) *
         mesh_.unit_volume() * mesh_.grid().side(0, 1);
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

/// A jump in the initial data is no error of the mesh.
void DiagnosticsReducer::note_variation(const Summary& summary, Progress& progress) const {
  if (!variation_) return;
  const Region region(Substep::moments);
  for (const Species s : both_species) {
    const auto& [mass, temperature, velocity, tail] = summary.species[s];
    const Variation now =
        (*variation_)(diagnostics_, s, {mass / summary.volume, temperature, velocity[0], velocity[1], velocity[2]});
    for (int value = 0; value < values_per_species; ++value) {
      progress.spread[s][value] = greater(progress.spread[s][value], now.spread[value]);
      if (progress.steps > 0) progress.bend[s][value] = greater(progress.bend[s][value], now.bend[value]);
    }
  }
}

std::vector<Summary> DiagnosticsReducer::cell_summaries() const {
  const std::vector<double> host = diagnostics_.to_host();
  std::vector<Summary> summaries;
  for (std::size_t first = 0; first < host.size(); first += CellDiagnostics::rows)
    summaries.push_back(summarise(&host[first], &host[first], 1));
  const std::vector<double> totals = source_totals_ ? source_totals_->last.to_host() : std::vector<double>();
  for (std::size_t cell = 0; source_totals_ && cell < summaries.size(); ++cell)
    add_sources(summaries[cell], &totals[cell * 2 * Conserved::rows], 1);
  return summaries;
}

Index DiagnosticsReducer::cell_with_tail(Species s, double tail) const {
  return first_cell_reaching(mesh_, diagnostics_, CellDiagnostics::tail(s), tail);
}

Index DiagnosticsReducer::cell_with_departure(Species s, double departure) const {
  return first_cell_reaching(mesh_, diagnostics_, CellDiagnostics::departure(s), departure);
}

Index DiagnosticsReducer::unphysical_cell(Species s) const {
  return lesser(first_cell_reaching(mesh_, diagnostics_, CellDiagnostics::pressure(s), HUGE_VAL),
                cell_with_tail(s, HUGE_VAL));
}

}  // namespace epochal
