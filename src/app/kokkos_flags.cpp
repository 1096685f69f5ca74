#include "app/kokkos_flags.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <vector>

#include "app/console.hpp"
#include "core/device.hpp"
#include "core/errors.hpp"
#include "core/text.hpp"

namespace epochal {
namespace {

struct KokkosFlag {
  std::string name, value, purpose;
  int since = 0, before = 9999;  ///< The versions that have it, as 100 major + minor

  bool is_in_this_version() const {
    char* minor = nullptr;
    const std::string version = backend().kokkos_version;
    const long major = std::strtol(version.c_str(), &minor, 10),
               number = 100 * major + std::strtol(minor + 1, nullptr, 10);
    return number >= since && number < before;
  }
};

const std::vector<KokkosFlag> kokkos_flags = {
    {"--kokkos-help", "", "Print this list"},
    {"--kokkos-num-threads", "N", "The number of threads"},
    {"--kokkos-threads", "N", "The same"},
    {"--kokkos-device-id", "N", "The GPU to use"},
    {"--kokkos-device", "N", "The same", 0, 400},
    {"--kokkos-map-device-id-by", "mpi_rank|random", "How each rank picks its GPU", 307},
    {"--kokkos-num-devices", "N[,SKIPPED]", "The GPUs that a node's ranks take in turn", 0, 403},
    {"--kokkos-ndevices", "N[,SKIPPED]", "The same", 0, 400},
    {"--kokkos-numa", "N", "The number of NUMA regions", 0, 307},
    {"--kokkos-tools-libs", "FILE", "A library of Kokkos Tools", 307},
    {"--kokkos-tools-library", "FILE", "A library of Kokkos Tools"},
    {"--kokkos-tools-args", "TEXT", "Its arguments"},
    {"--kokkos-tools-help", "", "Print its help"},
    {"--kokkos-tune-internals", "", "Let such a library tune the kernels"},
    {"--kokkos-print-configuration", "", "Print how Kokkos was built", 307},
    {"--kokkos-disable-warnings", "", "Silence Kokkos's warnings, as is the default here"}};

bool is_count(const std::string& text) {
  return !text.empty() && text.size() < 7 && text.find_first_not_of("0123456789") == std::string::npos;
}

}  // namespace

void check_kokkos_flag(const std::string& flag) {
  const std::string name = flag.substr(0, flag.find('='));
  const std::string value = name.size() < flag.size() ? flag.substr(name.size() + 1) : "";
  std::vector<std::string> names;
  for (const KokkosFlag& known : kokkos_flags) {
    if (known.is_in_this_version()) names.push_back(known.name);
    if (known.name != name) continue;
    const bool counts = known.value.rfind('N', 0) == 0;
    if (counts && !is_count(known.value == "N" ? value : value.substr(0, value.find(','))))
      throw InputError(flag + ": write " +
                       (name.find("threads") != std::string::npos ? "the number of threads" : "a number") +
                       " after '='");
    if (!known.value.empty() && value.empty())
      throw InputError(fmt::format("{}: write {}={}", flag, name, known.value));
    if (!known.is_in_this_version()) warn(name + ": it is not used by Kokkos " + backend().kokkos_version);
    if (name.find("device") != std::string::npos && !backend().gpu) warn(name + ": it is not used by a build for CPUs");
    return;
  }
  throw InputError(name + ": unknown flag; did you mean " + nearest(name, names) + "? --kokkos-help lists them");
}

std::string kokkos_help() {
  std::string text = "The flags of Kokkos " + backend().kokkos_version + ":";
  for (const KokkosFlag& flag : kokkos_flags)
    if (flag.is_in_this_version())
      text += fmt::format("\n  {:<44}{}", flag.name + (flag.value.empty() ? "" : "=" + flag.value), flag.purpose);
  return text;
}

}  // namespace epochal
