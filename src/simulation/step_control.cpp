#include "simulation/step_control.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "simulation/simulation.hpp"

namespace epochal {
namespace {

std::string advice_for(const Stepping& time) {
  return std::string("Try ") + (time.step > 0 ? "a shorter time.step, " : "") +
         "a milder contrast of temperatures, a smoother front or another velocity.degree: the expansion cannot hold a "
         "distribution whose far part is twice as hot as its frame";
}

}  // namespace

StepControl::StepControl(const Problem& problem, Scheme& scheme, const DiagnosticsReducer& reducer)
    : problem_(problem), scheme_(scheme), reducer_(reducer) {
  Progress start;
  start.next_step =
      problem.time.tolerance * (traits_of(problem.time.scheme).kinetic ? square(problem.model.epsilon) : 1);
  resume(start);
}

void StepControl::resume(const Progress& progress) {
  progress_ = progress;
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
  const double tolerance = problem_.time.tolerance, left = target - progress_.time;
  double longest = HUGE_VAL;
  for (int retries = 0; left > 0; ++retries, ++progress_.rejected_steps) {
    const double length = choose_length(left, longest), time = length == left ? target : progress_.time + length;
    constexpr int most_retries = 100;
    if (!(length > 1e-13 * progress_.time || length == left) || retries > most_retries) report_collapse(length);
    Convergence convergence;
    try {
      convergence = scheme_.attempt({progress_.time, length, time, progress_.last_step, diagnostics_.explicit_step});
    } catch (const RunError& error) {
      throw RunError(error.what() + (" in the step from time " + brief(progress_.time, problem_.units.time)) +
                     ". Try a shorter time.step");
    }
    if (!convergence.reached) {
      longest = length / 2;
      continue;
    }
    const StepDiagnostics trial = reducer_.reduce_cells(scheme_, true);
    if (adaptive() && !(trial.error <= 2 * tolerance)) {
      progress_.next_step = length * growth(trial.error);
      continue;
    }
    watch(trial, time);
    scheme_.accept();
    reducer_.accept();
    diagnostics_ = trial;
    progress_.time = time;
    progress_.last_step = length;
    progress_.iterations += convergence.iterations;
    // A longer step would take more iterations, and might not converge.
    const double most_growth = convergence.iterations > Gmres::most_iterations / 2 ? 1 : HUGE_VAL;
    if (adaptive()) progress_.next_step = length * lesser(growth(trial.error), most_growth);
    ++progress_.steps;
    return;
  }
}

double StepControl::growth(double error) const {
  return std::clamp(0.9 * std::pow(problem_.time.tolerance / (error + 1e-300), 1.0 / scheme_.error_order()), 0.2, 1.5);
}

/// No step leaves a sliver before the target, since the next would have to grow from it.
double StepControl::choose_length(double left, double longest) {
  if (adaptive()) {
    const double length = lesser(lesser(progress_.next_step, diagnostics_.stable_step), longest);
    return length >= left ? left : lesser(length, left / 2);
  }
  longest = lesser(longest, problem_.time.step > 0 ? problem_.time.step : diagnostics_.stable_step);
  const double length = left / greater(std::ceil(left / longest - 1e-6), 1.0);
  if (problem_.time.step > 0) check_fixed_step(length);
  return length;
}

void StepControl::check_fixed_step(double length) {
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
    progress_.top_norm[s] = greater(progress_.top_norm[s], diagnostics.top_norm[s]);
    progress_.departure_norm[s] = greater(progress_.departure_norm[s], diagnostics.departure_norm[s]);
    progress_.largest_tail[s] = greater(progress_.largest_tail[s], tail);
  }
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
