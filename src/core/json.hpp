// Trees of plain values: inputs and records.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

namespace epochal {

using Json = nlohmann::ordered_json;

/// With two spaces of indentation, and any bytes that are not UTF-8 replaced.
std::string json_text(const Json& record);

/// `root` is a table of tables.
std::string to_toml(const Json& root);

}  // namespace epochal
