// How `verify` and `bench` show a Check.
#pragma once

#include <fmt/format.h>

#include "core/json.hpp"
#include "studies/verification/check.hpp"

namespace epochal {

inline std::string check_heading() {
  return fmt::format("{:<50} {:>18} {:>18} {:>9}  {:<7} {:<11} {}", "check", "computed", "reference", "tolerance",
                     "verdict", "kind", "source");
}

inline std::string check_line(const Check& check) {
  return fmt::format("  {:<48} {:>18.12g} {:>18.12g} {:>9.1e}  {:<7} {:<11} {}", check.name, check.computed,
                     check.reference, check.tolerance, verdict_on({check}), name_of(check.kind), check.source);
}

inline Json check_record(const Check& check) {
  return {{"name", check.name},         {"computed", check.computed},   {"reference", check.reference},
          {"source", check.source},     {"tolerance", check.tolerance}, {"verdict", verdict_on({check})},
          {"kind", name_of(check.kind)}};
}

}  // namespace epochal
