// What the commands that take steps enter in their RunLog.
#pragma once

#include "input/input.hpp"
#include "output/checkpoint.hpp"

namespace epochal {

Schedule schedule_for(const Input& input);

/// Shows the warnings that are new, and keeps them.
void add_warnings(RunLog& run_log, const std::vector<std::string>& warnings);

}  // namespace epochal
