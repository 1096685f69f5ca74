#include "studies/benchmark/peaks.hpp"

#include "core/device.hpp"
#include "core/launch.hpp"
#include "core/timing.hpp"
#include "mesh/ranks.hpp"

namespace epochal {
namespace {

/// Enough independent sums to fill two units with a latency of six, and few enough for 16 registers.
constexpr int chains = 12;

constexpr Index triad_length = Index{1} << 24;

double time_multiply_adds(const Field& values, int rounds) {
  static const std::string label = "epochal::bench::multiply_add";
  Kokkos::fence();
  const Stopwatch watch;
  for_each_pack(
      label, {values.packs()}, 0, KOKKOS_LAMBDA(Team & team) {
        const Rows rows = team.rows(values);
        team.parallel_for(workers, [&](int row) {
          const Real factor = rows[row] * 1e-3 + 0.5, term = uniform(0.25);
          Real sums[chains], total = {};
          for (int i = 0; i < chains; ++i) sums[i] = factor + static_cast<double>(i);
          for (int round = 0; round < rounds; ++round)
            for (Real& sum : sums) sum = sum * factor + term;
          for (const Real& sum : sums) total += sum;
          rows[row] = total;
        });
      });
  Kokkos::fence();
  return watch.seconds();
}

double time_triad(const Kokkos::View<double*>& a, const Kokkos::View<double*>& b, const Kokkos::View<double*>& c) {
  Kokkos::fence();
  const Stopwatch watch;
  for_each_cell(
      "epochal::bench::triad", triad_length, KOKKOS_LAMBDA(Index i) { a(i) = b(i) + 0.5 * c(i); });
  Kokkos::fence();
  return watch.seconds();
}

}  // namespace

struct PeakMeter::Arrays {
  Field values =
      Field("epochal::bench::sums", Index{device_facts().threads} * (backend().gpu ? 1 : 64 * pack_width), workers);
};

PeakMeter::PeakMeter() : arrays_(std::make_unique<Arrays>()) {
  constexpr double long_enough = 0.015;
  constexpr int most_rounds = 1 << 28;
  while (rounds_ < most_rounds && (time_multiply_adds(arrays_->values, rounds_) < long_enough ||
                                   time_multiply_adds(arrays_->values, rounds_) < long_enough))
    rounds_ *= 2;
}

PeakMeter::~PeakMeter() = default;

double PeakMeter::flops() {
  const double count = 2.0 * chains * rounds_ * workers * static_cast<double>(arrays_->values.padded_cells());
  ranks::max(0);  // All ranks load the node at once, as they do in a step.
  return count / time_multiply_adds(arrays_->values, rounds_);
}

double PeakMeter::bandwidth_bytes() { return 3.0 * triad_length * sizeof(double); }

double PeakMeter::bandwidth() {
  const Kokkos::View<double*> a("epochal::bench::a", triad_length), b("epochal::bench::b", triad_length),
      c("epochal::bench::c", triad_length);
  Kokkos::deep_copy(b, 1.0);
  Kokkos::deep_copy(c, 2.0);
  double seconds = HUGE_VAL;
  for (int pass = 0; pass < 5; ++pass) seconds = lesser(seconds, ranks::max(time_triad(a, b, c)));
  return bandwidth_bytes() / seconds;
}

}  // namespace epochal
