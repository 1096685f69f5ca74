#pragma once

#include "core/portable.hpp"

namespace epochal {

/// Every choice that the schemes with a closure make from epsilon alone.
class Regime {
 public:
  EPOCHAL_SHARED explicit Regime(double epsilon) : epsilon_(epsilon) {}

  /// Whether the light frames follow the light velocity, which makes the answer the same for every observer. Otherwise
  /// they rest. The light modes of odd l are then of order epsilon, and a moving frame would mix them with the even
  /// ones.
  EPOCHAL_SHARED bool light_frames_move() const { return epsilon_ > 0.05; }

  /// The sweeps in a step of `ap`. Near equal masses the penalty is further from the true derivative, and one sweep
  /// would hold stiff runs to short steps.
  EPOCHAL_SHARED int sweeps() const { return epsilon_ > 0.1 ? 2 : 1; }

  /// Whether the light solve starts from what the last two steps' solves left over. With two sweeps, epsilon is so
  /// large that there are few iterations to save.
  EPOCHAL_SHARED bool keeps_residuals() const { return sweeps() == 1; }

  /// Whether the axial collisions leave out their negligible terms, which are high powers of epsilon. At a larger
  /// epsilon too few terms are that small to be worth a second plan.
  EPOCHAL_SHARED bool prunes_collisions() const { return epsilon_ < 0.2; }

  /// The light transport has the weight 1/epsilon. The limited operator takes epsilon of that, and the stiff transport
  /// takes the rest, which is nothing at equal masses.
  EPOCHAL_SHARED double stiff_weight(double factor = 1) const { return factor * (1 - square(epsilon_)) / epsilon_; }
  EPOCHAL_SHARED bool has_stiff_transport() const { return epsilon_ < 1; }

 private:
  double epsilon_;
};

}  // namespace epochal
