#pragma once

#include <string>
#include <vector>

namespace epochal {

/// Every key of an input file. NAME stands for any parameter's name.
const std::vector<std::string>& known_keys();

/// For an unknown key: the one that was likely meant, or else that there is none.
std::string key_hint(const std::string& text);

}  // namespace epochal
