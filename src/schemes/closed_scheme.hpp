#pragma once

#include <optional>

#include "collision/collisions.hpp"
#include "schemes/scheme.hpp"
#include "state/closure.hpp"
#include "transport/transport.hpp"

namespace epochal {

/// The discrete equations that `ap` and `explicit` share: frames that follow each cell, under the two-temperature
/// closure.
class ClosedScheme : public KineticScheme {
 public:
  explicit ClosedScheme(const SchemeContext& context);

  void measure_state(double time) final;
  Mixture distribution() final { return now_; }
  void write_collision_rates(double time, const Mixture& rates) final;

 protected:
  static SchemeTraits traits_with(const std::string& name);

  /// With so many Mixtures in all, and so many further values of a scheme's own.
  static CellValues memory_with(const Problem& problem, int mixtures, double values);

  static bool has_stiff_transport(const Problem& problem) {
    return problem.has_transport() && problem.regime().has_stiff_transport();
  }

  /// The closure and the walls are those of the last call.
  void fit_closure(const ConstMixture& state, double time);

  /// Adds the whole transport of `state` to `rates`. `spare` is overwritten.
  void add_transport(const ConstMixture& state, double time, const Mixture& rates, const Field& spare);

  PerSpecies<bool> moving_;
  Collisions collisions_;
  Closure closure_;
  std::optional<Transport> transport_;
  Mixture now_, rates_, trial_;
};

}  // namespace epochal
