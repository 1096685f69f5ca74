#pragma once

#include "state/mixture.hpp"

namespace epochal {

/// The residuals that the light solves left in the last two states.
///
/// A state differs from the iterate that made it by the residual, which is small but rough. Diffusion would magnify
/// that by the square of the cells, so the next solve starts from the guess less the residuals that are in it.
class ResidualHistory {
 public:
  static int values_per_cell(const Modes& modes) { return 3 * modes.size(); }

  ResidualHistory(Index cells, const Modes& modes);

  /// Takes them out of a guess that is extrapolated over `ratio` times the last step.
  void subtract_from(const Field& guess, double ratio) const;

  /// Notes the residual of a trial state, or that it has none.
  void note_trial(const ConstField& state, const ConstField& iterate);
  void note_exact_trial() { trial_.is_zero = true; }
  void accept();

  const Field& now() const { return now_.values; }
  const Field& before() const { return before_.values; }

  /// Called once those two have been set from outside.
  void adopt() { now_.is_zero = before_.is_zero = false; }

 private:
  struct Residual {
    Field values;
    bool is_zero = true;
  };

  Residual trial_, now_, before_;
};

}  // namespace epochal
