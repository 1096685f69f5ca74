#pragma once

#include "problem/problem.hpp"
#include "tables/coefficients.hpp"

namespace epochal {

/// What the stable step depends on in a cell.
struct CellState {
  PerSpecies<double> density, theta;
  double heavy_velocity[3];
};

/// The inverse times in a cell from which a scheme makes its stable step, in the same words on the host and in
/// kernels. Those of several axes add.
class CellRates {
 public:
  static constexpr double courant = 0.4;

  CellRates(const Problem& problem, const CollisionTables& tables);

  EPOCHAL_SHARED double epsilon() const { return epsilon_; }

  /// The rate at which a species' fastest wave crosses cells.
  EPOCHAL_SHARED double crossing_rate(const CellState& cell, Species s) const {
    const double speed = top_speed_ * ::sqrt(cell.theta[s]);
    double rate = 0;
    for (int axis = 0; axis < axes_; ++axis)
      rate += ((s == heavy ? ::fabs(cell.heavy_velocity[axis]) : 0) + speed) / width_[axis];
    return rate;
  }

  /// The rate at which the light species crosses cells, by diffusion or by free flight, whichever is slower.
  EPOCHAL_SHARED double diffusion_rate(const CellState& cell) const {
    const double speed = top_speed_ * ::sqrt(cell.theta.light),
                 diffusivity = axes_ > 0 ? diffusivity_in(cell, false) : 0;
    double rate = 0;
    for (int axis = 0; axis < axes_; ++axis)
      rate += 1 / (epsilon_ * width_[axis] / speed + square(width_[axis]) / diffusivity);
    return rate;
  }

  /// The CFL rate of the limit system, whose sound, diffusion and exchange of heat are all explicit.
  EPOCHAL_SHARED double fluid_rate(const CellState& cell) const {
    const double sound =
        ::sqrt(5 * (cell.theta.heavy + cell.density.light / cell.density.heavy * cell.theta.light) / 3);
    const double diffusivity = axes_ > 0 ? diffusivity_in(cell, zero_current_) : 0;
    double rate = exchange_ * ::pow(cell.theta.light, gamma_ / 2) * (cell.density.light + cell.density.heavy) / 3;
    for (int axis = 0; axis < axes_; ++axis)
      rate += (::fabs(cell.heavy_velocity[axis]) + sound) / (courant * width_[axis]) +
              2 * diffusivity / square(width_[axis]);
    return rate;
  }

  /// The spectral radius of a species' linearised collision terms, with their powers of epsilon.
  EPOCHAL_SHARED double collision_rate(const CellState& cell, Species s) const {
    const double spread = cell.theta.light + square(epsilon_) * cell.theta.heavy;
    const double like = factors_.like[s] * cell.density[s] * ::pow(cell.theta[s], gamma_ / 2) * radius_[s].like;
    const double unlike =
        factors_.unlike * cell.density[s == light ? heavy : light] * ::pow(spread, gamma_ / 2) * radius_[s].unlike;
    if (!(like + unlike > 0)) return 0;
    // The radius is convex in the fraction of the unlike operator, so interpolation bounds it.
    const double place = unlike / (like + unlike) * intervals;
    const int low = lesser(static_cast<int>(place), intervals - 1);
    return (like + unlike) *
           (radius_[s].mixed[low] + (place - low) * (radius_[s].mixed[low + 1] - radius_[s].mixed[low]));
  }

 private:
  static constexpr int intervals = 8;

  /// The trace of the diffusion matrix of density and temperature, which bounds both its rates.
  EPOCHAL_SHARED double diffusivity_in(const CellState& cell, bool zero_current) const {
    if (factors_.unlike == 0) return HUGE_VAL;
    const Diffusion d = diffusion_(cell.density.light, cell.density.heavy, cell.theta.light);
    if (zero_current) return (d.d22 - d.d21 * d.d12 / d.d11) / (1.5 * cell.theta.light);
    return d.d11 - d.d12 + d.d22 / (1.5 * cell.theta.light);
  }

  /// The radius of each operator, and of their mixtures once each is scaled to a radius of one.
  struct Radii {
    double like, unlike, mixed[intervals + 1];
  };

  int axes_;
  bool zero_current_;
  double width_[3] = {};
  double epsilon_, gamma_, top_speed_, exchange_;
  RateFactors factors_;
  DiffusionLaw diffusion_;
  PerSpecies<Radii> radius_ = {};
};

}  // namespace epochal
