#include "studies/convergence/steady_watch.hpp"

#include <cmath>

#include "mesh/ranks.hpp"
#include "output/fields_file.hpp"

namespace epochal {
namespace {

static_assert(Settling::rows == bulk_values);

/// The largest changes of one field: in two successive spans of time, and over both.
struct Changes {
  double earlier, later, whole;
};

/// A field that goes on in the same direction is taken to slow down exponentially. One that turns back, as a wave or
/// noise does, has its last change still to come.
double change_to_come(const Changes& changes, double earlier_span, double later_span) {
  constexpr double rounding = 1e-12;
  if (changes.later <= rounding) return 0;
  if (changes.whole - changes.earlier < changes.later / 2) return changes.later;
  const double speed = changes.later / later_span;
  const double rate = std::log(changes.earlier / earlier_span / speed) / ((earlier_span + later_span) / 2);
  return rate > 0 ? greater(speed * std::exp(-rate * later_span / 2) / rate, changes.later) : Settling::unknown;
}

}  // namespace

void SteadyWatch::observe(Simulation& simulation) const {
  constexpr double spacing = 1.2;
  const Progress& progress = simulation.progress();
  std::vector<double>& times = settling_.times;
  if (!times.empty() && progress.time < spacing * times.back()) return;
  const std::vector<double> now = units_.bulk_fields(in_user_units(simulation.snapshot(), 0));
  if (times.size() == 2) {
    const BulkValues earlier = largest_changes(settling_.samples[0], settling_.samples[1]),
                     later = largest_changes(settling_.samples[1], now),
                     whole = largest_changes(settling_.samples[0], now);
    double estimate = 0;
    for (int i = 0; i < bulk_values; ++i)
      estimate = greater(
          estimate, change_to_come({earlier[i], later[i], whole[i]}, times[1] - times[0], progress.time - times[1]));
    estimate = lesser(estimate / greater(progress.disturbance, 1e-9), Settling::unknown);
    // Two samples of a wave may agree by chance, so the last estimate must have been close too.
    settling_.change_to_come = settling_.last_estimate < Settling::unknown
                                   ? greater(estimate, settling_.last_estimate / 10)
                                   : Settling::unknown;
    settling_.last_estimate = estimate;
    times.erase(times.begin());
    settling_.samples.erase(settling_.samples.begin());
  }
  times.push_back(progress.time);
  settling_.samples.push_back(now);
}

}  // namespace epochal
