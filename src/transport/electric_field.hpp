#pragma once

#include "state/mixture.hpp"

namespace epochal {

/// The zero-current field through the steps of BDF2. It is extrapolated with the guess, adds -E to
/// the light force and Z E to the heavy one, and is corrected in the penalty's odd solve.
class ElectricField {
 public:
  static constexpr int values_per_cell = 21;

  ElectricField(Index cells, double charge);

  /// The forces with the field that is extrapolated over a step `ratio` times as long as the last.
  PerSpecies<Force> guess(const PerSpecies<Force>& external, double ratio) const;

  /// Where the solve puts its correction.
  const Field& change() const { return change_; }

  /// The current that the solve is to leave. See Advection.
  const Field& allowed_current() const { return allowed_current_; }

  /// Takes the guess plus its correction as the present field.
  void accept();

  /// The field along so many `axes` under which the current of a state would not change, given its rates without one.
  Field balancing(const Modes& modes, const ConstMixture& state, const ConstMixture& rates, double epsilon,
                  int axes) const;

  const Field& now() const { return now_; }
  const Field& before() const { return before_; }

 private:
  double charge_;
  Field now_, before_, guess_, change_, allowed_current_;
  PerSpecies<Field> forces_;
};

}  // namespace epochal
