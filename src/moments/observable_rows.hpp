#pragma once

namespace epochal {

/// The rows of what a snapshot shows of one species.
struct Observables {
  static constexpr int density = 0, temperature = 1, velocity = 2, heat_flux = 5;
  static constexpr int pressure = 8;  ///< xx, xy, xz, yy, yz, zz
  static constexpr int rows = 14;
};

}  // namespace epochal
