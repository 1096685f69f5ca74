#include "simulation/step_control.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "core/text.hpp"
#include "simulation/step_error.hpp"

namespace epochal {
namespace {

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

StepControl::StepControl(const Discretisation& discretisation)
    : problem_(discretisation.problem),
      scheme_(*discretisation.scheme),
      reducer_(discretisation.reducer),
      forcing_(problem_),
      range_(problem_, reducer_) {
  Progress start;
  start.next_step =
      problem_.time.tolerance * (traits_of(problem_.time.scheme).kinetic ? square(problem_.model.epsilon) : 1);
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
    range_.watch(diagnostics_, progress_.time, diagnostics_.summary, progress_, warnings_);
    if (progress_.steps == 0) reducer_.note_variation(diagnostics_.summary, progress_);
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
    const double allowed = usual_step_error(problem_.time.tolerance, disturbance);
    const double error = trial.error / aimed_error(allowed, length / time);
    if (adaptive() && !(trial.error <= 2 * allowed)) {
      progress_.next_step = length * growth(error);
      if (stalls(left)) report_collapse(length);
      continue;
    }
    range_.watch(trial, time, diagnostics_.summary, progress_, warnings_);
    scheme_.accept();
    reducer_.accept();
    if (problem_.forces_vary_in_time()) count_heat(trial);
    diagnostics_ = trial;
    progress_.time = time;
    progress_.last_step = length;
    progress_.disturbance = disturbance;
    progress_.iterations += convergence.iterations;
    // A longer step would take more iterations, and might not converge.
    const double most_growth = convergence.iterations > Gmres::most_iterations / 2 ? 1 : HUGE_VAL;
    if (adaptive()) progress_.next_step = length * lesser(growth(error), most_growth);
    ++progress_.steps;
    if (time == target) reducer_.note_variation(diagnostics_.summary, progress_);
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

/// Under a force that shakes the gas, steps aim below the `allowed` error. The square of a step's error in the velocity
/// turns into heat, or is taken from it, and the true heating may be a tiny part of the shaking. So a step gets its
/// `share` of a small part of the warming so far.
double StepControl::aimed_error(double allowed, double share) const {
  if (!problem_.forces_vary_in_time()) return allowed;
  return std::clamp(std::sqrt(10 * problem_.time.tolerance * share * progress_.largest_warming()), allowed / 100,
                    allowed);
}

void StepControl::count_heat(const StepDiagnostics& trial) {
  for (const Species s : both_species)
    progress_.warming[s] +=
        std::log(trial.summary.species[s].temperature / diagnostics_.summary.species[s].temperature);
  progress_.false_heat += square(trial.error);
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

void StepControl::report_collapse(double length) {
  resume(progress_);
  range_.report_collapse(length, diagnostics_.summary, progress_);
}

}  // namespace epochal
