#include "simulation/steady/recent_fields.hpp"

#include <algorithm>

#include "core/timing.hpp"
#include "mesh/reduce.hpp"
#include "moments/diagnostic_rows.hpp"

namespace epochal {
namespace {

struct SampleKernel {
  ConstField diagnostics;
  Field samples, distances;
  int count, window;
  bool keep;
  PerSpecies<double[values_per_species]> scales = {};

  KOKKOS_INLINE_FUNCTION void operator()(Index cell) const {
    double distance = 0;
    for (int i = 0; i < 2 * values_per_species; ++i) {
      const auto s = static_cast<Species>(i / values_per_species);
      const auto sample = [&](int which) -> double& {
        return samples(cell, which % RecentFields::most * 2 * values_per_species + i);
      };
      const double now = value_of(cell, s, i % values_per_species);
      for (int back = 1; back <= window; ++back)
        distance = greater(distance, fabs(now - sample(count - back)) / scales[s][i % values_per_species]);
      if (keep) sample(count) = now;
    }
    distances(cell, 0) = distance;
  }

  KOKKOS_INLINE_FUNCTION double value_of(Index cell, Species s, int value) const {
    const double density = diagnostics(cell, CellDiagnostics::density(s));
    if (value == density_value) return density;
    return diagnostics(cell, value == temperature_value ? CellDiagnostics::pressure(s)
                                                        : CellDiagnostics::momentum(s, value - first_velocity_value)) /
           density;
  }
};

}  // namespace

RecentFields::RecentFields(const Mesh& mesh)
    : mesh_(mesh),
      samples_("epochal::steady::recent_fields", mesh.cells(), values_per_cell - 1),
      distances_("epochal::steady::distances", mesh.cells(), 1) {}

double RecentFields::distance(const ConstField& diagnostics, int count, int window, bool keep,
                              const PerSpecies<SpeciesValues>& scales) const {
  static const std::string label = "epochal::steady::sample";
  const Region region(Substep::moments);
  SampleKernel kernel = {diagnostics, samples_, distances_, count, window, keep};
  for (const Species s : both_species) std::copy(scales[s].begin(), scales[s].end(), kernel.scales[s]);
  for_each_cell(label, mesh_.cells(), kernel);
  return largest_sizes(mesh_, distances_, 1)[0];
}

}  // namespace epochal
