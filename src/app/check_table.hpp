// How `verify` and `bench` show a Check.
#pragma once

#include <fmt/format.h>

#include "input/document.hpp"
#include "studies/verification/check.hpp"

namespace epochal {

inline std::string check_heading() {
  return fmt::format("{:<50} {:>18} {:>18} {:>9}  {:<7} {}", "check", "computed", "reference", "tolerance", "verdict",
                     "source");
}

inline std::string check_line(const Check& check) {
  return fmt::format("  {:<48} {:>18.12g} {:>18.12g} {:>9.1e}  {:<7} {}", check.name, check.computed, check.reference,
                     check.tolerance, verdict_on({check}), check.source);
}

inline Json check_record(const Check& check) {
  return {{"name", check.name},     {"computed", check.computed},   {"reference", check.reference},
          {"source", check.source}, {"tolerance", check.tolerance}, {"verdict", verdict_on({check})}};
}

}  // namespace epochal
