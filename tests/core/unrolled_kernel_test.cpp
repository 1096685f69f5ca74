#include <gtest/gtest.h>

#include "core/unrolled.hpp"

namespace epochal {
namespace {

struct KeepConstant {
  int* kept;

  template <class Constant>
  KOKKOS_INLINE_FUNCTION void operator()(Constant /*constant*/) const {
    *kept = Constant::value;
  }
};

int constant_for(int value) {
  int kept = 0;
  with_constant<5, 2>(value, KeepConstant{&kept});
  return kept;
}

TEST(WithConstant, ItPassesEachValueInItsRange) {
  for (int value = 2; value <= 5; ++value) EXPECT_EQ(constant_for(value), value);
}

TEST(WithConstant, AValueOutsideItsRangeEndsTheProgramWithTheCause) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  for (const int value : {1, 6}) EXPECT_DEATH(constant_for(value), "no code for a size");
}

}  // namespace
}  // namespace epochal
