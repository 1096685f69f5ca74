#include "simulation/hindsight.hpp"

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "mesh/ranks.hpp"
#include "simulation/resolution.hpp"
#include "simulation/step_error.hpp"

namespace epochal {
namespace {

double widest_spread(const Progress& progress, Species s) {
  return *std::max_element(progress.spread[s].begin(), progress.spread[s].end());
}

/// What a species' tail is too large for, if it is. Modes that rival all that happens can spoil it, even where a
/// lasting anisotropy makes their share small. On a mesh they come back into the flow, unless they are absorbed.
std::string what_tail_rivals(const Problem& problem, const Progress& progress, Species s) {
  const double tail = progress.largest_tail[s];
  if (const double ratio = tail / greater(progress.disturbance, 1e-9); ratio >= 1.0 / 3)
    return brief(ratio, 2) + " times the largest disturbance of the run";
  const double spread = widest_spread(progress, s);
  if (spread <= bulk_rounding) return "";
  const double harmful = problem.velocity.degree < safe_degree ? 0.06 : problem.has_absorber() ? 0.18 : 0.07;
  const double ratio = tail / yardstick_of(problem, progress)(s, density_value, spread);
  return ratio >= harmful ? brief(ratio, 2) + " times its largest variation in space" : "";
}

/// A faint flow across a strong one, as where gas enters a channel, is judged by the range of the strong one. So is
/// a flow that a magnetic field turns out of the mesh.
double range_for_bends(const Problem& problem, const Progress& progress, Species s, int value) {
  const Yardstick yardstick = yardstick_of(problem, progress);
  const SpeciesValues& spread = progress.spread[s];
  const int end = first_velocity_value + (problem.is_magnetised() ? 3 : problem.grid.axes);
  if (value < first_velocity_value || value >= end) return yardstick(s, value, spread[value]);
  return yardstick(s, first_velocity_value,
                   *std::max_element(spread.begin() + first_velocity_value, spread.begin() + end));
}

void check_bends(const Problem& problem, const Progress& progress, std::vector<std::string>& warnings) {
  // A sine wave on 16 cells just passes. The layer at a wall keeps some bend on any mesh, and a corner more.
  const double sharp = !problem.grid.has(Boundary::wall) ? 0.08 : problem.grid.axes == 1 ? 0.12 : 0.16;
  double worst = 0;
  std::string field;
  for (const Species s : both_species)
    for (int value = 0; value < values_per_species; ++value) {
      if (progress.spread[s][value] <= bulk_rounding) continue;
      const double bend = progress.bend[s][value] / range_for_bends(problem, progress, s, value);
      if (bend > worst) field = problem.group_of(s) + "/" + value_names[value];
      worst = greater(worst, bend);
    }
  if (worst > sharp)
    warnings.push_back("the mesh is coarse for " + field + ": its second difference reaches " + brief(worst, 2) +
                       " of its range, so some cells may be off by a tenth of that range or more. Try twice the "
                       "mesh.cells, or measure the error with `epochal converge`");
}

void check_false_heat(const Progress& progress, std::vector<std::string>& warnings) {
  if (const double warming = progress.largest_warming(); progress.false_heat > greater(0.05 * warming, 1e-12))
    warnings.push_back("under the varying force, the steps' errors may come to " + brief(progress.false_heat, 2) +
                       " of the temperature, which itself changed by " + brief(warming, 2) +
                       "; if the heating matters, lower time.tolerance or time.step");
}

}  // namespace

Yardstick yardstick_of(const Problem& problem, const Progress& progress) {
  return {greater(widest_spread(progress, light), widest_spread(progress, heavy)), problem.grid.axes,
          progress.iterations > 0 ? usual_step_error(problem.time.tolerance, progress.disturbance) : 0};
}

std::vector<std::string> top_share_warnings(const Problem& problem, const Progress& progress) {
  const int degree = problem.velocity.degree;
  // An expansion that converges leaves the top two of its M degrees less than an even share, 2/M.
  const double doubtful_share = 2.0 / degree;
  // Modes that are small beside all that happens cannot spoil it, unless the heat flux is one of them.
  const double harmless_tail = (degree > 4 ? 0.05 : 1e-3) * greater(progress.disturbance, 1e-9);
  const std::string advice =
      ", so the answer may be far off. " +
      (degree < max_degree ? "Try velocity.degree = " + std::to_string(lesser(degree + 4, max_degree)) + ", or measure"
                           : "Measure") +
      " the error with `epochal converge`";
  std::vector<std::string> warnings;
  for (const Species s : problem.distinct_species()) {
    const double share = progress.top_share(s);
    std::string text = problem.owner(s) + " top share is " + brief(share, 2);
    const auto passes = [&](double share_factor, double tail_factor) {
      return share >= share_factor * doubtful_share && progress.largest_tail[s] >= tail_factor * harmless_tail;
    };
    // Under the field, the absorber keeps the share of nonlocal electrons down.
    if (passes(1, 1) || (problem.model.zero_current && s == light && passes(0.75, 1.6))) {
      text += ": much of its departure from equilibrium lies where the basis ends";
    } else if (const std::string rival = what_tail_rivals(problem, progress, s); !rival.empty()) {
      text += ", but its tail is " + rival;
    } else {
      continue;
    }
    warnings.push_back(text + advice);
  }
  return warnings;
}

std::vector<std::string> nonlocal_flux_warnings(const Problem& problem, const Snapshot& snapshot) {
  const auto peak_of = [&](const std::string& name) {
    const std::vector<double>& flux = snapshot[name];
    double peak = 0;  // A solid's NaN leaves it as it is.
    for (std::size_t i = 0; i < flux.size(); i += 3)
      peak = greater(std::hypot(flux[i], flux[i + 1], flux[i + 2]), peak);
    return ranks::max(peak);
  };
  const int degree = problem.velocity.degree;
  // On ramps of temperature with Z = 1 and 8, the error of the flux passes about 7% at this share.
  const double least_share = 28.0 / square(degree), flux = peak_of("light/heat_flux"),
               local = peak_of("light/local_heat_flux");
  if (!(flux < least_share * local)) return {};
  return {"the electrons' heat flux peaks at only " + brief(flux / local, 2) +
          " of the local law's, where velocity.degree = " + std::to_string(degree) +
          " may leave it a tenth too low, or more. Raise the degree, or measure the error with `epochal converge`"};
}

std::vector<std::string> hindsight_warnings(const Problem& problem, const Progress& progress) {
  std::vector<std::string> warnings = top_share_warnings(problem, progress);
  check_bends(problem, progress, warnings);
  check_false_heat(progress, warnings);
  return warnings;
}

}  // namespace epochal
