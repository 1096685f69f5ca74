// What the program is, and what it runs on.
#pragma once

#include <filesystem>

#include "core/json.hpp"

namespace epochal {

/// The rest of the first line of a file that starts with `label`.
std::string labelled_line(const std::filesystem::path& path, const std::string& label);

Json build_record();

/// Needs a Device.
Json machine_record();

}  // namespace epochal
