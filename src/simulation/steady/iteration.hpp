#pragma once

#include "simulation/steady/anderson.hpp"
#include "simulation/steady/multigrid.hpp"
#include "simulation/steady/slow_modes.hpp"

namespace epochal {

/// Accelerated cycles on one mesh of a Multigrid, whose scheme holds the iterate between them.
class Iteration {
 public:
  /// Its states of Unknowns, besides the Multigrid's.
  static constexpr int states(int depth) { return 1 + Anderson::states(depth); }

  /// Every iterate has the invariants of `amounts`. The iteration keeps its own numbers in `progress`.
  Iteration(Multigrid& multigrid, std::size_t mesh, int depth, const Amounts& amounts, SteadyProgress& progress);

  /// Takes the state that the scheme holds as the iterate. Returns whether it is within the range of the method.
  bool adopt_state();

  /// Takes a cycle. Returns false, and leaves the last good iterate, if the safeguards are spent.
  bool advance();

  /// Leaves a few cycles unaccelerated. In a strong shock, which is far from linear, the acceleration stalls unless it
  /// starts afresh in this way.
  void pause() { anderson_.pause(4); }

  const StepDiagnostics& diagnostics() const { return diagnostics_; }
  double step_length() const;
  /// What the iterate holds, and what a step leaves of that until the invariants are restored.
  Amounts before_step() const { return level_.totals.of(iterate_); }
  const Amounts& after_step() const { return after_step_; }

  double largest_slow_error(const PerSpecies<SpeciesValues>& scales) {
    return slow_modes_.largest_error({iterate_, next_, step_length()}, scales);
  }

  Anderson& anderson() { return anderson_; }
  const Anderson& anderson() const { return anderson_; }

 private:
  void smooth(double length, const Field& from, const Field& to);
  void cycle();
  void correct_slow_modes(double length);
  bool adopt_iterate();
  bool recover();

  Multigrid& multigrid_;
  std::size_t mesh_;
  Level& level_;
  const Amounts& amounts_;
  SteadyProgress& progress_;
  const Field &iterate_, &next_;
  Field spare_;
  Anderson anderson_;
  SlowModes slow_modes_;
  double diffusion_time_;
  StepDiagnostics diagnostics_ = {};
  Amounts after_step_ = {};
};

}  // namespace epochal
