// A planted fault, which shows that the checks of the GPUs' launches can fail. Their tests ask for it by name.
#include <gtest/gtest.h>

#include "core/launch.hpp"

#ifdef EPOCHAL_GPU
namespace epochal {
namespace {

struct Idle {
  KOKKOS_INLINE_FUNCTION void operator()(const Team::Member& /*member*/) const {}
};

void launch_with_scratch(int bytes) {
  using Kernel = PackKernel<Spread::modes, Idle>;
  Kokkos::parallel_for("planted", Kernel::Policy(1, Kernel::size).set_scratch_size(0, Kokkos::PerTeam(bytes)), Idle());
}

/// The limit of release 0.1.0. It suits an A100, but two such teams do not fit in 64 KiB.
TEST(DISABLED_Planted, ScratchThatIgnoresTheGpu) { EXPECT_NO_THROW(launch_with_scratch(46976)); }

}  // namespace
}  // namespace epochal
#endif
