#pragma once

#include <array>
#include <chrono>

namespace epochal {

enum class Substep { collision, penalty, moments, transport };

constexpr std::array<Substep, 4> all_substeps = {Substep::collision, Substep::penalty, Substep::moments,
                                                 Substep::transport};

const char* name_of(Substep substep);

class Stopwatch {
 public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

/// The scope of a substep: a Kokkos Tools region, and a timer that waits for the kernels.
class Region {
 public:
  explicit Region(Substep substep);
  Region(const Region&) = delete;
  Region& operator=(const Region&) = delete;
  ~Region();

 private:
  Substep substep_;
  Stopwatch watch_;
};

/// The seconds that this process has spent in each substep, in the order of `all_substeps`.
using SubstepSeconds = std::array<double, all_substeps.size()>;
SubstepSeconds substep_seconds();
SubstepSeconds substep_seconds_since(const SubstepSeconds& earlier);

}  // namespace epochal
