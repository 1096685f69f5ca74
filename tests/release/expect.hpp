#pragma once

#include <cmath>
#include <stdexcept>
#include <string>

/// The release's users have no GoogleTest, so neither has this program.
#define EXPECT(condition) expect(condition, __FILE__ ":" + std::to_string(__LINE__) + ": " #condition)

inline void expect(bool holds, const std::string& where) {
  if (!holds) throw std::logic_error(where);
}

inline bool near(long double value, long double reference, double tolerance = 1e-10) {
  return std::abs(value - reference) <= tolerance;
}

void use_basics();
void use_tables();
void use_runs();
