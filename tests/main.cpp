#include <gtest/gtest.h>

#include <optional>

#include "core/device.hpp"

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  // Listing the tests must work where there is no GPU.
  std::optional<epochal::Device> device;
  if (!testing::GTEST_FLAG(list_tests)) device.emplace(std::vector<std::string>(), 1);
  return RUN_ALL_TESTS();
}
