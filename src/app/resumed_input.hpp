// The input that a resumed run goes on with: the checkpoint's, under the user's edits and settings.
#pragma once

#include "input/input.hpp"
#include "output/checkpoint.hpp"
#include "output/folder.hpp"

namespace epochal {

/// It also states the times of the snapshots so far, so that it replays the whole run.
/// Throws InputError for a change that a run cannot take. Nothing is written.
Input resumed_input(const RunLog& run_log, const Folder& folder, const std::vector<std::string>& settings);

/// Notes the edits as applied, and keeps a copy of an edited file that is about to be written anew.
void accept_edits(RunLog& run_log, const Folder& folder, const Input& input);

}  // namespace epochal
