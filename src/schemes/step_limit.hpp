#pragma once

#include "problem/problem.hpp"
#include "tables/coefficients.hpp"

namespace epochal {

/// What the stable step depends on in a cell.
struct CellState {
  PerSpecies<double> density, theta;
  double heavy_velocity[3];
};

/// A scheme's stable step, in the same words on the host and in kernels. It works with CFL rates, which
/// are inverse times, so that the limits of several axes add.
class StepLimit {
 public:
  StepLimit(const Problem& problem, const CollisionTables& tables);

  /// One over the stable step. Zero if there is no limit.
  EPOCHAL_SHARED double cfl_rate(const CellState& cell) const {
    if (scheme_ == SchemeKind::limit) return fluid_rate(cell);
    const double light_speed = top_speed_ * ::sqrt(cell.theta.light),
                 heavy_speed = top_speed_ * ::sqrt(cell.theta.heavy);
    const double diffusivity = axes_ > 0 && scheme_ != SchemeKind::runge_kutta ? diffusivity_in(cell) : 0;
    double light_rate = 0, heavy_rate = 0, diffusive_rate = 0;
    for (int axis = 0; axis < axes_; ++axis) {
      light_rate += light_speed / width_[axis];
      heavy_rate += (::fabs(cell.heavy_velocity[axis]) + heavy_speed) / width_[axis];
      diffusive_rate += 1 / (epsilon_ * width_[axis] / light_speed + square(width_[axis]) / diffusivity);
    }
    if (scheme_ != SchemeKind::runge_kutta) return greater(greater(light_rate, heavy_rate), diffusive_rate) / courant;
    return greater(collision_rate(cell, light) / runge_kutta_reach + light_rate / (courant * epsilon_),
                   collision_rate(cell, heavy) / runge_kutta_reach + heavy_rate / courant);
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
  static constexpr double courant = 0.4, runge_kutta_reach = 2.5;
  static constexpr int intervals = 8;

  /// The trace of the diffusion matrix of density and temperature, which bounds both its rates.
  EPOCHAL_SHARED double diffusivity_in(const CellState& cell) const {
    if (factors_.unlike == 0) return HUGE_VAL;
    const Diffusion d = diffusion_(cell.density.light, cell.density.heavy, cell.theta.light);
    if (scheme_ == SchemeKind::limit && zero_current_)
      return (d.d22 - d.d21 * d.d12 / d.d11) / (1.5 * cell.theta.light);
    return d.d11 - d.d12 + d.d22 / (1.5 * cell.theta.light);
  }

  EPOCHAL_SHARED double fluid_rate(const CellState& cell) const {
    const double sound =
        ::sqrt(5 * (cell.theta.heavy + cell.density.light / cell.density.heavy * cell.theta.light) / 3);
    const double diffusivity = axes_ > 0 ? diffusivity_in(cell) : 0;
    double cfl_rate = exchange_ * ::pow(cell.theta.light, gamma_ / 2) * (cell.density.light + cell.density.heavy) / 3;
    for (int axis = 0; axis < axes_; ++axis)
      cfl_rate += (::fabs(cell.heavy_velocity[axis]) + sound) / (courant * width_[axis]) +
                  2 * diffusivity / square(width_[axis]);
    return cfl_rate;
  }

  /// The radius of each operator, and of their mixtures once each is scaled to a radius of one.
  struct Radii {
    double like, unlike, mixed[intervals + 1];
  };

  SchemeKind scheme_;
  int axes_;
  bool zero_current_;
  double width_[3] = {};
  double epsilon_, gamma_, top_speed_, exchange_;
  RateFactors factors_;
  DiffusionLaw diffusion_;
  PerSpecies<Radii> radius_ = {};
};

}  // namespace epochal
