#pragma once

#include <memory>

namespace epochal {

/// Measures the limits of this rank's device, with Kokkos kernels on all its threads.
class PeakMeter {
 public:
  PeakMeter();
  PeakMeter(const PeakMeter&) = delete;
  PeakMeter& operator=(const PeakMeter&) = delete;
  ~PeakMeter();

  /// Flops a second in independent multiply-adds on registers, over some 20 ms.
  double flops();

  /// Bytes a second in the triad a = b + s c, on arrays far larger than any cache: the best of a few passes.
  static double bandwidth();

  /// What `bandwidth` allocates.
  static double bandwidth_bytes();

 private:
  struct Arrays;
  std::unique_ptr<Arrays> arrays_;
  int rounds_ = 256;
};

}  // namespace epochal
