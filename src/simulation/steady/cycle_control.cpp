#include "simulation/steady/cycle_control.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "core/text.hpp"
#include "problem/free_paths.hpp"
#include "simulation/memory_estimate.hpp"
#include "state/combine.hpp"

namespace epochal {
namespace {

constexpr int starting_cycles = 3;  ///< On each coarse mesh

}  // namespace

double cycle_values(const Problem& problem, bool finest) {
  const Invariants kept = invariants_of(problem);
  const double rows = Unknowns(problem).rows(), axes = problem.grid.axes;
  const int depth = lesser(finest ? longest_history : starting_cycles - 1, problem.time.history);
  const double states = finest ? Multigrid::fine_states + Iteration::states(depth) : Multigrid::coarse_states;
  // A Transfer keeps a cell and a weight for each of its terms.
  const double values = Totals::values_per_cell + 4 * std::pow(2, axes) +
                        (finest ? depth + SlowModes::values_per_cell() + RecentFields::values_per_cell : 0);
  // At the start each coarse mesh has an Iteration too, but only one at a time.
  return values + rows * (states + (finest ? 0 : Iteration::states(depth) / 2.0) + (kept.shock_axis >= 0 ? 1 : 0));
}

CycleControl::CycleControl(const Discretisation& discretisation)
    : discretisation_(discretisation),
      problem_(discretisation.problem),
      multigrid_(discretisation),
      iteration_(multigrid_, 0, problem_.time.history, progress_.steady.amounts, progress_.steady),
      recent_(discretisation.mesh, problem_) {
  resume({});
}

void CycleControl::resume(const Progress& progress) {
  progress_ = progress;
  SteadyProgress& steady = progress_.steady;
  Scheme& scheme = *discretisation_.scheme;
  if (std::exchange(arrays_changed_, false)) scheme.adopt_arrays();
  if (std::exchange(steady.depth, problem_.time.history) != problem_.time.history) steady.remembered = 0;
  steady.reached = steady.reached && steady.estimated_error <= problem_.time.tolerance;
  iteration_.anderson().resume(steady.remembered);
  if (progress_.steps > 0) {
    iteration_.adopt_state();
    multigrid_.take_work();
    diagnostics_ = iteration_.diagnostics();
  } else {
    scheme.measure_state(0);
    diagnostics_ = discretisation_.reducer.reduce_cells(scheme, false);
  }
}

std::vector<NamedField> CycleControl::arrays(bool spare) const {
  std::vector<NamedField> fields = iteration_.anderson().arrays(spare);
  if (spare || progress_.steady.samples > 0) fields.push_back({"recent_fields", recent_.samples()});
  return fields;
}

void CycleControl::step_towards(double /*target*/) {
  if (arrays_changed_) resume({});  // They are a new first guess.
  if (progress_.steps >= problem_.time.cycles) give_up(shortfall());
  if (progress_.steps == 0) start();
  const bool advanced = iteration_.advance();
  note_iterate();
  if (advanced) return;
  give_up(
      multigrid_.solve_ran_out()
          ? "the light solve does not converge, since that gas crosses too many cells in a step without colliding. "
            "Use time.scheme = \"ap\", whose steps adapt, or fewer mesh.cells"
          : "the iterates left the range of the method. Try a first guess nearer the answer, or a milder contrast of "
            "temperatures or velocities");
}

std::string CycleControl::shortfall() const {
  const SteadyProgress& steady = progress_.steady;
  const bool dense = steady.horizon > SteadyProgress().horizon && problem_.grid.limited;
  return "its error is still " +
         (steady.estimated_error < SteadyProgress::unknown ? "some " + brief(steady.estimated_error, 2) : "unknown") +
         ", and time.tolerance is " + brief(problem_.time.tolerance) +
         ". It may need more time.cycles, which `epochal resume` can add" +
         (dense ? ", or mesh.limiter = \"none\", since the limiter can keep so dense a gas from settling" : "") +
         ". Or the flow has no steady state, which a run with time.scheme = \"ap\" would show";
}

void CycleControl::give_up(const std::string& cause) const {
  throw RunError("the state is not steady after " + std::to_string(progress_.steps) + " cycles: " + cause);
}

void CycleControl::start() {
  Level& finest = multigrid_.level(0);
  const Field &guess = multigrid_.iterate(0), &given = multigrid_.next(0);
  RangeWatch(problem_, discretisation_.reducer).require_physical(diagnostics_, 0, diagnostics_.summary, progress_);
  finest.scheme.store(guess);
  progress_.steady.amounts = finest.totals.of(guess);
  combine(given, guess.rows(), {{1, guess}});
  if (multigrid_.invariants().shock_axis < 0) {
    improve_guess(0);
  } else {
    iteration_.pause();  // The coarse meshes would only blur a shock.
  }
  if (!std::isfinite(finest.totals.of(guess).energy)) combine(guess, guess.rows(), {{1, given}});
  finest.scheme.load(guess);
  iteration_.adopt_state();
}

/// Replaces a mesh's iterate by what a few cycles on each coarser mesh make of it.
void CycleControl::improve_guess(std::size_t mesh) {
  if (mesh + 1 == multigrid_.meshes()) return;
  const Amounts& amounts = progress_.steady.amounts;
  multigrid_.restrict_iterate(mesh);
  if (multigrid_.has(mesh + 1)) {
    const ranks::Scope scope(multigrid_.communicator(mesh + 1));
    Level& coarse = multigrid_.level(mesh + 1);
    coarse.totals.restore(multigrid_.iterate(mesh + 1), amounts);
    improve_guess(mesh + 1);
    SteadyProgress progress;
    Iteration iteration(multigrid_, mesh + 1, lesser(starting_cycles - 1, problem_.time.history), amounts, progress);
    coarse.scheme.load(multigrid_.iterate(mesh + 1));
    bool sound = iteration.adopt_state();
    for (int cycle = 0; sound && cycle < starting_cycles; ++cycle) sound = iteration.advance();
  }
  multigrid_.interpolate_iterate(mesh);
  multigrid_.level(mesh).totals.restore(multigrid_.iterate(mesh), amounts);
}

void CycleControl::note_iterate() {
  SteadyProgress& steady = progress_.steady;
  const auto [work, iterations] = multigrid_.take_work();
  diagnostics_ = iteration_.diagnostics();
  progress_.time = static_cast<double>(++progress_.steps);
  progress_.last_step = iteration_.step_length();
  progress_.rejected_steps = steady.failures;
  progress_.iterations += iterations;
  progress_.disturbance = diagnostics_.disturbance;
  progress_.top_norm = diagnostics_.top_norm;
  progress_.departure_norm = diagnostics_.departure_norm;
  progress_.largest_tail = {diagnostics_.summary.species.light.tail, diagnostics_.summary.species.heavy.tail};
  progress_.spread = progress_.bend = {};
  discretisation_.reducer.note_variation(diagnostics_.summary, progress_);

  steady.work_units += work;
  steady.estimated_error = estimate_error(error_scales(problem_, diagnostics_.summary, progress_.spread));
  steady.reached = steady.estimated_error <= problem_.time.tolerance;
  if (steady.reached) finish();
  steady.remembered = iteration_.anderson().remembered();
}

/// The iterates' movement alone misses errors that they hardly touch. So once that is small, the residual must also be
/// too small to hide any, and what passes through the boundaries must balance.
double CycleControl::estimate_error(const PerSpecies<SpeciesValues>& scales) {
  constexpr int least_window = 4;
  // The window spans a quarter of the cycles, so after many of them the samples thin out.
  const int earlier = progress_.steady.samples;
  const int window = lesser(std::clamp(earlier / 4, least_window, RecentFields::most), earlier);
  const bool keep =
      earlier < 4 * RecentFields::most || progress_.steps % (1 + progress_.steps / (4 * RecentFields::most)) == 0;
  // Short steps move the iterates less.
  const double movement =
      2 / progress_.steady.step_share *
      recent_.distance(discretisation_.reducer.diagnostics(), multigrid_.iterate(0), earlier, window, keep, scales);
  progress_.steady.samples += keep ? 1 : 0;
  if (window < least_window) return SteadyProgress::unknown;
  if (movement > problem_.time.tolerance && progress_.steps < problem_.time.cycles) return movement;
  return std::max(
      {movement, 2 * iteration_.largest_slow_error(scales), balance().largest_gain(multigrid_.invariants())});
}

Balance CycleControl::balance() const {
  const Summary& summary = diagnostics_.summary;
  const double volume = summary.volume;
  const BulkState mean = {{summary.species.light.mass / volume, summary.species.heavy.mass / volume},
                          {summary.species.light.temperature, summary.species.heavy.temperature}};
  return {problem_,
          summary,
          progress_,
          mean_free_path(problem_.model, discretisation_.operators.tables(), mean),
          iteration_.before_step(),
          iteration_.after_step(),
          iteration_.step_length()};
}

/// Only the answer is judged, and not the iterates on the way. Their history is dropped, to keep the checkpoint small.
void CycleControl::finish() {
  Progress unwatched;
  RangeWatch(problem_, discretisation_.reducer)
      .watch(diagnostics_, progress_.time, diagnostics_.summary, unwatched, warnings_);
  progress_.largest_departure = unwatched.largest_departure;
  for (const std::string& warning : balance().drift_warnings(multigrid_.invariants())) warnings_.push_back(warning);
  iteration_.anderson().clear();
  progress_.steady.samples = 0;
}

}  // namespace epochal
