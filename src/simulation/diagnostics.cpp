#include "simulation/diagnostics.hpp"

#include "core/timing.hpp"
#include "moments/vitals.hpp"

namespace epochal {
namespace {

void write_pace(const StepLimit& limit, const Field& vitals) {
  static const std::string label = "epochal::moments::pace";
  for_each_cell(
      label, vitals.cells(), KOKKOS_LAMBDA(Index cell) {
        const CellRows rows = {vitals, cell};
        CellState state = {{rows[Vitals::density(light)], rows[Vitals::density(heavy)]}, {}, {}};
        state.theta = {rows[Vitals::energy(light)] / (1.5 * state.density.light),
                       rows[Vitals::pressure(heavy)] / state.density.heavy};
        for (int axis = 0; axis < 3; ++axis)
          state.heavy_velocity[axis] = rows[Vitals::momentum(heavy, axis)] / state.density.heavy;
        rows[Vitals::pace] = limit.pace(state);
      });
}

}  // namespace

Examiner::Examiner(const Problem& problem, const CollisionTables& tables, const Mesh& mesh)
    : mesh_(mesh),
      limit_(problem, tables),
      light_momentum_weight_(problem.time.scheme == SchemeKind::limit ? 0 : problem.model.epsilon),
      vitals_("epochal::state::vitals", mesh.cells(), Vitals::rows) {}

Findings Examiner::examine() const {
  const Region region(Substep::moments);
  write_pace(limit_, vitals_);
  const Reduced all = reduce(mesh_, vitals_);
  Findings findings = {
      summarise(all.sum.data(), all.largest.data(), mesh_.grid().cell_volume()), 0, 1 / all.largest[Vitals::pace], {}};
  for (const Species s : both_species) {
    findings.sound[s] =
        std::isfinite(all.largest[Vitals::pressure(s)] + all.largest[Vitals::tail(s)] + all.largest[Vitals::error(s)]);
    const double mean_square = all.sum[Vitals::error(s)] / static_cast<double>(mesh_.grid().total_cells());
    findings.error = findings.sound[s] ? greater(findings.error, std::sqrt(mean_square)) : HUGE_VAL;
  }
  return findings;
}

Summary Examiner::summarise(const double* sums, const double* largest, double volume) const {
  Summary summary = {};
  for (const Species s : both_species) {
    const double density = sums[Vitals::density(s)];
    summary.species[s] = {density * volume, sums[Vitals::pressure(s)] / density, {}, largest[Vitals::tail(s)]};
    summary.energy += sums[Vitals::energy(s)] * volume;
    for (int axis = 0; axis < 3; ++axis) {
      summary.species[s].velocity[axis] = sums[Vitals::momentum(s, axis)] / density;
      summary.momentum[axis] += (s == light ? light_momentum_weight_ : 1) * sums[Vitals::momentum(s, axis)] * volume;
    }
  }
  return summary;
}

std::vector<Summary> Examiner::cell_summaries() const {
  const std::vector<double> host = vitals_.to_host();
  std::vector<Summary> summaries;
  for (std::size_t first = 0; first < host.size(); first += Vitals::rows)
    summaries.push_back(summarise(&host[first], &host[first], 1));
  return summaries;
}

Index Examiner::cell_with_tail(Species s, double tail) const {
  return first_cell_reaching(mesh_, vitals_, Vitals::tail(s), tail);
}

Index Examiner::unsound_cell(Species s) const {
  return lesser(first_cell_reaching(mesh_, vitals_, Vitals::pressure(s), HUGE_VAL), cell_with_tail(s, HUGE_VAL));
}

}  // namespace epochal
