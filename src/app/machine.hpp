// What the program is, and what it runs on.
#pragma once

#include <filesystem>

#include "core/json.hpp"

namespace epochal {

/// The rest of the first line of a system file that starts with `label`.
std::string system_entry(const std::filesystem::path& path, const std::string& label);

Json build_record();

/// Needs a Device.
Json machine_record();

}  // namespace epochal
