#pragma once

#include <utility>

#include "simulation/discretisation.hpp"

namespace epochal {

/// What drives a scheme: by steps through time, or by cycles to a steady state. Simulation describes the calls.
class Control {
 public:
  virtual ~Control() = default;

  virtual void step_towards(double target) = 0;
  virtual bool has_reached(double target) const = 0;
  virtual void resume(const Progress& progress) = 0;
  /// Its own arrays that the next step depends on; with `spare`, also those that only a later one may.
  virtual std::vector<NamedField> arrays(bool /*spare*/) const { return {}; }

  void note_changed_arrays() { arrays_changed_ = true; }
  const Progress& progress() const { return progress_; }
  const StepDiagnostics& diagnostics() const { return diagnostics_; }
  std::vector<std::string> take_warnings() { return std::exchange(warnings_, {}); }

 protected:
  Progress progress_;
  StepDiagnostics diagnostics_ = {};
  std::vector<std::string> warnings_;
  bool arrays_changed_ = false;
};

}  // namespace epochal
