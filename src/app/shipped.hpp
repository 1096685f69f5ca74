// The files that come with the program: beside it if it is installed, and otherwise in the source tree.
#pragma once

#include <string>

namespace epochal {

/// The path as it is, unless there is no such file and it names a shipped input: NAME, NAME.toml or inputs/NAME.toml.
std::string find_input(const std::string& path);

std::string plot_command();

}  // namespace epochal
