#include <core/device.hpp>
#include <cstdio>
#include <epochal.hpp>
#include <mesh/ranks.hpp>

#include "expect.hpp"

using namespace epochal;

namespace {

void use_device() {
  const auto [name, kokkos_version, compiler, pack_width, gpu] = backend();
  const Backend copy = {name, kokkos_version, compiler, pack_width, gpu};
  EXPECT(!copy.name.empty() && !copy.kokkos_version.empty() && !copy.compiler.empty() && copy.pack_width > 1);
  const DeviceFacts facts = device_facts();
  EXPECT(facts.threads > 0 && facts.gpu_name.empty() != copy.gpu && facts.gpu_free_bytes >= 0);
}

void use_ranks() {
  EXPECT(ranks::self() == 0 && ranks::is_root() && ranks::count() == 1 && ranks::count_on_node() == 1);
  EXPECT(ranks::broadcast(ranks::library(), 0) == ranks::library());
  [[maybe_unused]] const bool aware = ranks::gpu_aware();
  double largest = 2;
  std::int64_t total = 3;
  std::uint64_t bits = 5;
  ranks::take_max(&largest, 1);
  ranks::take_sum(&total, 1);
  ranks::take_xor(bits);
  EXPECT(ranks::max(largest) == 2 && ranks::sum(1.5) == 1.5 && total == 3 && bits == 5);
  int calls = 0;
  ranks::together([&] { ++calls; });
  ranks::on_root([&] { ++calls; });
  EXPECT(calls == 2);
  ranks::Exchange exchange;
  if (ranks::count() > 1) {  // These have only to link.
    exchange.receive(&largest, 1, 1, 0);
    exchange.send(&largest, 1, 1, 0);
    exchange.wait();
    ranks::abort_all(1);
  }
}

}  // namespace

int main() try {
  const ranks::World world;
  const Device device({}, 1e3);
  use_device();
  use_ranks();
  use_basics();
  use_tables();
  use_runs();
  std::puts("The interface of release 0.1.0 works.");
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
