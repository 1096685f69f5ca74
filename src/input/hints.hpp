// What to write instead, for the mistakes that people make. A hint is empty, or starts with "; ".
#pragma once

#include <string>
#include <vector>

namespace epochal {

/// For a value that is no number and no expression.
std::string value_hint(const std::string& value);

/// For a line that is not TOML.
std::string syntax_hint(const std::string& line);

std::string function_hint(const std::string& name, const std::vector<std::string>& functions);

}  // namespace epochal
