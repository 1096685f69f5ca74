// Results go to standard output, and all else to standard error. Only the root rank speaks.
#pragma once

#include <string>

#include "core/json.hpp"
#include "core/timing.hpp"

namespace epochal {

void print(const std::string& line);
void tell(const std::string& line);
void warn(const std::string& message);

/// Throws RunError if standard output could not be written.
void finish_printing();

/// One line that is redrawn on a terminal, and a plain line now and then in a log.
class ProgressLine {
 public:
  /// `start` is the fraction of the work that was already done.
  ProgressLine(bool quiet, double start);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  /// Whether it is time to show progress. A log also gets a line at each `milestone`, but not in a flood.
  bool due(bool milestone);
  void show(double fraction, const std::string& detail);

 private:
  bool silent_, terminal_;
  double start_;
  Stopwatch watch_;
  double shown_at_ = 0;
  int milestones_ = 0;
};

}  // namespace epochal
