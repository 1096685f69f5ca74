#include "core/timing.hpp"

#include <Kokkos_Core.hpp>
#include <string>

namespace epochal {
namespace {

SubstepSeconds seconds_spent = {};

}  // namespace

const char* name_of(Substep substep) {
  constexpr const char* names[] = {"collision", "penalty", "moments", "transport"};
  return names[static_cast<int>(substep)];
}

Region::Region(Substep substep) : substep_(substep) {
  static const std::string labels[] = {"epochal::collision", "epochal::penalty", "epochal::moments",
                                       "epochal::transport"};
  Kokkos::Profiling::pushRegion(labels[static_cast<int>(substep)]);
}

Region::~Region() {
  Kokkos::fence();
  seconds_spent[static_cast<int>(substep_)] += watch_.seconds();
  Kokkos::Profiling::popRegion();
}

SubstepSeconds substep_seconds() { return seconds_spent; }

SubstepSeconds substep_seconds_since(const SubstepSeconds& earlier) {
  SubstepSeconds seconds = seconds_spent;
  for (std::size_t i = 0; i < seconds.size(); ++i) seconds[i] -= earlier[i];
  return seconds;
}

}  // namespace epochal
