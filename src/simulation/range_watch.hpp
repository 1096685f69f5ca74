#pragma once

#include "simulation/diagnostics.hpp"

namespace epochal {

/// Warns of a state that the basis resolves poorly, and stops a run that has left the range of the method.
class RangeWatch {
 public:
  RangeWatch(const Problem& problem, const DiagnosticsReducer& reducer) : problem_(problem), reducer_(reducer) {}

  /// Judges the state that was last measured, and raises the largest values that `progress` keeps. It throws CellError,
  /// or adds each warning the first time that it applies.
  void watch(const StepDiagnostics& diagnostics, double time, const Summary& before, Progress& progress,
             std::vector<std::string>& warnings) const;

  /// The first of those checks: all values are finite, and the densities and the temperatures positive.
  void require_physical(const StepDiagnostics& diagnostics, double time, const Summary& before,
                        const Progress& progress) const;

  /// Throws the CellError for a step that has shrunk to nothing, at the state that was last measured.
  [[noreturn]] void report_collapse(double length, const Summary& summary, const Progress& progress) const;

 private:
  void watch_departure(const StepDiagnostics& diagnostics, Species s, double time, const Progress& progress,
                       std::vector<std::string>& warnings) const;
  void watch_brake(const StepDiagnostics& diagnostics, Species s, double time, const Progress& progress,
                   std::vector<std::string>& warnings) const;
  void watch_pace(const StepDiagnostics& diagnostics, double time, Progress& progress) const;
  [[noreturn]] void report_step(const std::string& fact, const Summary& summary, double time,
                                const Progress& progress) const;
  std::string where(Index cell, double time) const;

  const Problem& problem_;
  const DiagnosticsReducer& reducer_;
};

}  // namespace epochal
