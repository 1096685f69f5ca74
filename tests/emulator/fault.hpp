#pragma once

#include <fmt/format.h>

#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <string>

namespace emulator {

/// The exit status after a fault. epochal itself uses 0, 1 and 2.
constexpr int fault_status = 70;

/// A fault in a kernel. On its way up it gains the instruction, the warp and the kernel's name.
struct Fault : std::runtime_error {
  template <class... Values>
  explicit Fault(fmt::format_string<Values...> text, Values&&... values)
      : std::runtime_error(fmt::format(text, std::forward<Values>(values)...)) {}
};

/// Ends the program at once, so that it can neither catch the fault nor hide it.
[[noreturn]] inline void stop(const std::string& message) {
  std::fflush(stdout);
  std::fprintf(stderr, "emulator: %s\n", message.c_str());
  std::_Exit(fault_status);
}

}  // namespace emulator
