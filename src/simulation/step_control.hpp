#pragma once

#include "simulation/control.hpp"
#include "simulation/forcing.hpp"
#include "simulation/range_watch.hpp"

namespace epochal {

/// Chooses the length of each step, and takes it again if it was too long.
class StepControl : public Control {
 public:
  explicit StepControl(const Discretisation& discretisation);

  void step_towards(double target) override;
  bool has_reached(double target) const override { return progress_.time >= target; }
  void resume(const Progress& progress) final;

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
  Progress last_look_;
  bool warned_of_step_ = false, warned_of_forcing_ = false;
};

}  // namespace epochal
