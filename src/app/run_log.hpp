// What the commands that take steps enter in their RunLog.
#pragma once

#include "input/input.hpp"
#include "output/checkpoint.hpp"

namespace epochal {

inline bool is_steady(const Input& input, const RunLog& run_log) {
  return input.steady > 0 && run_log.settling.change_to_come <= input.steady;
}

/// How much of the way to a scaled time a run has come, or of the way to its steady state.
double fraction_done(const Simulation& simulation, double end);

/// Shows the warnings that are new, and keeps them.
void add_warnings(RunLog& run_log, const std::vector<std::string>& warnings);

}  // namespace epochal
