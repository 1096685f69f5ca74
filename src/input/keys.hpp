#pragma once

#include <string>
#include <vector>

namespace epochal {

/// Every key of an input file. NAME stands for any parameter's name.
const std::vector<std::string>& known_keys();

/// The known key, or table of keys, that is most like a text.
std::string nearest_key(const std::string& text);

}  // namespace epochal
