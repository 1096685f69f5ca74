#pragma once

#include <utility>

#include "schemes/scheme.hpp"
#include "simulation/diagnostics.hpp"
#include "simulation/forcing.hpp"
#include "simulation/range_watch.hpp"

namespace epochal {

/// Chooses the length of each step, and takes it again if it was too long.
class StepControl {
 public:
  StepControl(const Problem& problem, Scheme& scheme, const DiagnosticsReducer& reducer);

  void step_towards(double target);
  void resume(const Progress& progress);
  void note_changed_arrays() { arrays_changed_ = true; }

  const Progress& progress() const { return progress_; }
  const StepDiagnostics& diagnostics() const { return diagnostics_; }
  std::vector<std::string> take_warnings() { return std::exchange(warnings_, {}); }

 private:
  bool adaptive() const { return problem_.time.step == 0 && scheme_.error_order() > 0; }
  bool stalls(double time_left);
  double explicit_step() const;
  double aimed_error(double allowed, double share) const;
  void count_heat(const StepDiagnostics& trial);
  double growth(double relative_error) const;
  double choose_length(double target, double longest);
  void check_fixed_step(double length, double target);
  [[noreturn]] void report_collapse(double length);

  const Problem& problem_;
  Scheme& scheme_;
  const DiagnosticsReducer& reducer_;
  Forcing forcing_;
  RangeWatch range_;
  Progress progress_, last_look_;
  StepDiagnostics diagnostics_ = {};
  std::vector<std::string> warnings_;
  bool warned_of_step_ = false, warned_of_forcing_ = false, arrays_changed_ = false;
};

}  // namespace epochal
