#include "simulation/step_control.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "simulation/simulation.hpp"

namespace epochal {
namespace {

std::string advice_for(const Stepping& time) {
  const char* limit =
      traits_of(time.scheme).has_closure
          ? "the expansion cannot hold a beam, a narrow cold peak, or a tail 30 times as hot as the bulk"
          : "this scheme cannot hold a distribution whose far part is twice as hot as its frame";
  return std::string("Try ") + (time.step > 0 ? "a shorter time.step, " : "") +
         "a milder contrast of temperatures or velocities, or another velocity.degree: " + limit;
}

/// The change of the means in a step, in natural units.
double mean_change(const Summary& before, const Summary& after) {
  double change = 0;
  for (const Species s : both_species) {
    const SpeciesSummary &a = before.species[s], &b = after.species[s];
    change = std::max({change, std::abs(b.mass / a.mass - 1), std::abs(b.temperature / a.temperature - 1)});
    for (int axis = 0; axis < 3; ++axis)
      change = greater(change, std::abs(b.velocity[axis] - a.velocity[axis]) / std::sqrt(a.temperature));
  }
  return change;
}

}  // namespace

StepControl::StepControl(const Problem& problem, Scheme& scheme, const DiagnosticsReducer& reducer)
    : problem_(problem), scheme_(scheme), reducer_(reducer), forcing_(problem) {
  Progress start;
  start.next_step =
      problem.time.tolerance * (traits_of(problem.time.scheme).kinetic ? square(problem.model.epsilon) : 1);
  resume(start);
}

void StepControl::resume(const Progress& progress) {
  last_look_ = progress_ = progress;
  if (std::exchange(arrays_changed_, false)) scheme_.adopt_arrays();
  scheme_.measure_state(progress.time);
  diagnostics_ = reducer_.reduce_cells(scheme_, false);
}

void StepControl::step_towards(double target) {
  // Every later state has been watched as a trial.
  if (progress_.steps == 0 || arrays_changed_) {
    resume(progress_);
    watch(diagnostics_, progress_.time);
  }
  const double left = target - progress_.time;
  double longest = HUGE_VAL;
  for (int retries = 0; left > 0; ++retries, ++progress_.rejected_steps) {
    const double length = choose_length(target, longest), time = length == left ? target : progress_.time + length;
    constexpr int most_retries = 100;
    if (!(length > 1e-13 * progress_.time || length == left) || retries > most_retries) report_collapse(length);
    Convergence convergence;
    try {
      convergence = scheme_.attempt({progress_.time, length, time, progress_.last_step, explicit_step()});
    } catch (const RunError& error) {
      throw RunError(error.what() + (" in the step from time " + brief(progress_.time, problem_.units.time)) +
                     ". Try a shorter time.step");
    }
    if (!convergence.reached) {
      longest = length / 2;
      continue;
    }
    const StepDiagnostics trial = reducer_.reduce_cells(scheme_, true);
    const double disturbance =
        greater(progress_.disturbance + mean_change(diagnostics_.summary, trial.summary), trial.disturbance);
    const double error = trial.error / allowed_error(disturbance);
    if (adaptive() && !(error <= 2)) {
      progress_.next_step = length * growth(error);
      if (stalls(left)) report_collapse(length);
      continue;
    }
    watch(trial, time);
    scheme_.accept();
    reducer_.accept();
    diagnostics_ = trial;
    progress_.time = time;
    progress_.last_step = length;
    progress_.disturbance = disturbance;
    progress_.iterations += convergence.iterations;
    // A longer step would take more iterations, and might not converge.
    const double most_growth = convergence.iterations > Gmres::most_iterations / 2 ? 1 : HUGE_VAL;
    if (adaptive()) progress_.next_step = length * lesser(growth(error), most_growth);
    ++progress_.steps;
    return;
  }
}

/// Where rounding swamps the rates, steps fail and pass by turns and get nowhere.
bool StepControl::stalls(double time_left) {
  constexpr Index rejections = 300;
  if (progress_.rejected_steps - last_look_.rejected_steps < rejections) return false;
  const Progress before = std::exchange(last_look_, progress_);
  return progress_.steps - before.steps < 10 * rejections && progress_.time - before.time < 1e-4 * time_left;
}

/// Near its limit, explicit light transport does not damp the shortest waves of a rarefied gas. Their error would hold
/// the step there for good. So where far longer steps are stable, one that the error sets turns implicit sooner.
double StepControl::explicit_step() const {
  const double limit = diagnostics_.explicit_step;
  return adaptive() && 4 * greater(limit, progress_.next_step) < diagnostics_.stable_step ? 0.4 * limit : limit;
}

/// The tolerance alone would let a faint wave be stepped over.
double StepControl::allowed_error(double disturbance) const {
  constexpr double faintest = 1e-6;
  const double tolerance = problem_.time.tolerance;
  return lesser(0.3 * std::sqrt(tolerance) * greater(disturbance, faintest), tolerance);
}

double StepControl::growth(double relative_error) const {
  return std::clamp(0.9 * std::pow(relative_error + 1e-300, -1.0 / scheme_.error_order()), 0.2, 1.5);
}

/// No step leaves a sliver before the target, since the next would have to grow from it.
double StepControl::choose_length(double target, double longest) {
  const double left = target - progress_.time, fixed = problem_.time.step;
  longest = lesser(longest, fixed > 0 ? fixed : diagnostics_.stable_step);
  if (adaptive()) longest = lesser(longest, progress_.next_step);
  const double length = !adaptive()       ? left / greater(std::ceil(left / longest - 1e-6), 1.0)
                        : longest >= left ? left
                                          : lesser(longest, left / 2);
  if (fixed == 0) return forcing_.resolved_length(progress_.time, length, target);
  check_fixed_step(length, target);
  return length;
}

void StepControl::check_fixed_step(double length, double target) {
  if (const std::string key = warned_of_forcing_ ? "" : forcing_.skipped_by(progress_.time, length, target);
      !key.empty()) {
    warnings_.push_back(key + " rises and falls within the fixed step from time " +
                        brief(progress_.time, problem_.units.time) +
                        ", so the run misses that. Shorten time.step, or leave it out");
    warned_of_forcing_ = true;
  }
  constexpr double hopeless = 5;
  const double excess = length / diagnostics_.stable_step;
  if (excess <= 1 || (warned_of_step_ && excess <= hopeless)) return;
  const std::string message = "the fixed step " + brief(length, problem_.units.time) + " is " + brief(excess, 3) +
                              " times the stable step " + brief(diagnostics_.stable_step, problem_.units.time) +
                              " at time " + brief(progress_.time, problem_.units.time);
  if (excess > hopeless) throw RunError(message + ", so the run would blow up. Shorten time.step, or leave it out");
  warnings_.push_back(message);
  warned_of_step_ = true;
}

void StepControl::watch(const StepDiagnostics& diagnostics, double time) {
  for (const Species s : both_species) {
    if (diagnostics.physical[s]) continue;
    const Index cell = reducer_.unphysical_cell(s);
    throw CellError("the run blew up: the " + std::string(name_of(s)) +
                        " species has a value that is not finite, or a density or a temperature that is not positive," +
                        where(cell, time) + ". Its tail before that was " +
                        brief(diagnostics_.summary.species[s].tail, 3) + ". " + advice_for(problem_.time),
                    cell);
  }
  for (const Species s : both_species) {
    const double tail = diagnostics.summary.species[s].tail;
    const bool fatal = tail > problem_.velocity.tail_limit;
    if (fatal || (tail > doubtful_tail && progress_.largest_tail[s] <= doubtful_tail)) {
      const Index cell = reducer_.cell_with_tail(s, tail);
      const std::string fact =
          "the " + std::string(name_of(s)) + " species' tail is " + brief(tail, 3) + where(cell, time);
      if (fatal)
        throw CellError(fact + ", past velocity.tail_limit = " + brief(problem_.velocity.tail_limit) + ". " +
                            advice_for(problem_.time),
                        cell);
      warnings_.push_back(fact + ", so its distribution is poorly resolved; compare with another velocity.degree");
    }
    if (traits_of(problem_.time.scheme).has_closure) watch_departure(diagnostics, s, time);
    progress_.top_norm[s] = greater(progress_.top_norm[s], diagnostics.top_norm[s]);
    progress_.departure_norm[s] = greater(progress_.departure_norm[s], diagnostics.departure_norm[s]);
    progress_.largest_tail[s] = greater(progress_.largest_tail[s], tail);
  }
}

/// A core and a hot part can grow without bound while they cancel, and the core's tail stays small.
void StepControl::watch_departure(const StepDiagnostics& diagnostics, Species s, double time) {
  const SpeciesSummary& summary = diagnostics.summary.species[s];
  const double density =
      summary.mass / (problem_.grid.cell_volume() * static_cast<double>(problem_.grid.total_cells()));
  const double departure = diagnostics.departure_norm[s] / density, doubtful = 3;
  const bool fatal = departure > greater(30.0, 3 * problem_.velocity.tail_limit);
  if (!fatal && (departure <= doubtful || progress_.departure_norm[s] / density > doubtful)) return;
  const Index cell = reducer_.cell_with_tail(s, summary.tail);
  const std::string fact = "the " + std::string(name_of(s)) + " species' departure from equilibrium is " +
                           brief(departure, 3) + " times its density, and its largest tail is " +
                           brief(summary.tail, 3) + where(cell, time);
  if (fatal) throw CellError("the expansion diverges: " + fact + ". " + advice_for(problem_.time), cell);
  warnings_.push_back(fact + ", so the expansion may be diverging; compare with another velocity.degree");
}

void StepControl::report_collapse(double length) {
  resume(progress_);
  const PerSpecies<SpeciesSummary>& species = diagnostics_.summary.species;
  const Species s = species.light.tail >= species.heavy.tail ? light : heavy;
  const Index cell = reducer_.cell_with_tail(s, species[s].tail);
  throw CellError("the step collapsed to " + brief(length, problem_.units.time) + ". The largest tail is the " +
                      name_of(s) + " species', " + brief(species[s].tail, 3) + "," + where(cell, progress_.time) +
                      ". " + advice_for(problem_.time),
                  cell);
}

std::string StepControl::where(Index cell, double time) const {
  return " in " + problem_.grid.describe(cell) + " at time " + brief(time, problem_.units.time);
}

}  // namespace epochal
