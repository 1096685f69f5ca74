#include "device.hpp"

#include "fault.hpp"

namespace emulator {
namespace {

constexpr std::size_t kibibyte = 1 << 10, gibibyte = 1 << 30;

constexpr Gpu known_gpus[] = {
    {70, "V100", 80, 2048, 32, 96 * kibibyte, 16 * gibibyte},
    {80, "A100", 108, 2048, 32, 164 * kibibyte, 40 * gibibyte},
    {86, "A40", 84, 1536, 16, 100 * kibibyte, 48 * gibibyte},
    {89, "L40", 142, 1536, 24, 100 * kibibyte, 48 * gibibyte},
    {90, "H100", 132, 2048, 32, 228 * kibibyte, 80 * gibibyte},
    {100, "B200", 148, 2048, 32, 228 * kibibyte, 180 * gibibyte},
    {120, "RTX 5090", 170, 1536, 24, 100 * kibibyte, 32 * gibibyte},
};

/// Replaces a size by that in a variable of the environment, if it is set.
void take_bytes(const char* variable, std::size_t& size) {
  const char* text = std::getenv(variable);
  if (text == nullptr) return;
  char* end = nullptr;
  const double bytes = std::strtod(text, &end);
  if (*end != 0 || !(bytes >= 1 && bytes < 1e15)) stop(fmt::format("'{}' is not a number of bytes", text));
  size = static_cast<std::size_t>(bytes);
}

Gpu chosen_gpu() {
  const char* given = std::getenv("EPOCHAL_EMULATOR_GPU");
  const std::string wanted = given != nullptr ? given : "8.0";
  std::string choices;
  for (Gpu candidate : known_gpus) {
    const std::string capability = fmt::format("{}.{}", candidate.architecture / 10, candidate.architecture % 10);
    choices += " " + capability;
    if (capability != wanted) continue;
    take_bytes("EPOCHAL_EMULATOR_MEMORY", candidate.memory_bytes);
    take_bytes("EPOCHAL_EMULATOR_SHARED", candidate.shared_bytes_each);
    return candidate;
  }
  stop(fmt::format("'{}' is not among the compute capabilities{}", wanted, choices));
}

}  // namespace

const Gpu& gpu() {
  static const Gpu chosen = chosen_gpu();
  return chosen;
}

/// Never destroyed: programs call the runtime from their own static destructors.
Device& device() {
  static auto& state = *new Device;
  return state;
}

}  // namespace emulator
