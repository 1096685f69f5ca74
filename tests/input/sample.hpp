#pragma once

#include "input/input.hpp"
#include "support/helpers.hpp"

namespace epochal {

inline const std::string sample_text = R"([model]
operator = "landau"
epsilon = 0.1

[light]
density = 1
temperature = 2

[heavy]
density = 1.5
velocity = [0.5]
temperature = 0.2

[time]
end = 2
)";

using Settings = std::vector<std::string>;

inline Input sample_with(const Settings& settings) { return parse_input(sample_text, "sample.toml", settings); }

inline Settings on_a_mesh(Settings settings) {
  settings.insert(settings.begin(), {"mesh.cells=8", "mesh.length=4"});
  return settings;
}

}  // namespace epochal
