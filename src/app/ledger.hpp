// What the commands that take steps enter in their Ledger.
#pragma once

#include "input/input.hpp"
#include "output/checkpoint.hpp"

namespace epochal {

Schedule schedule_for(const Input& input);

/// Shows the warnings that are new, and keeps them.
void add_warnings(Ledger& ledger, const std::vector<std::string>& warnings);

}  // namespace epochal
