#pragma once

#include "simulation/control.hpp"
#include "simulation/range_watch.hpp"
#include "simulation/steady/balance.hpp"
#include "simulation/steady/iteration.hpp"
#include "simulation/steady/recent_fields.hpp"

namespace epochal {

/// Takes cycles until the state is steady, and judges when that is.
class CycleControl : public Control {
 public:
  explicit CycleControl(const Discretisation& discretisation);

  void step_towards(double target) override;
  bool has_reached(double target) const override { return target <= 0 || progress_.steady.reached; }
  void resume(const Progress& progress) final;
  std::vector<NamedField> arrays(bool spare) const override;

 private:
  void start();
  void improve_guess(std::size_t mesh);
  void note_iterate();
  double estimate_error(const PerSpecies<SpeciesValues>& scales);
  Balance balance() const;
  void finish();
  std::string shortfall() const;
  [[noreturn]] void give_up(const std::string& cause) const;

  const Discretisation& discretisation_;
  const Problem& problem_;
  Multigrid multigrid_;
  Iteration iteration_;
  RecentFields recent_;
};

}  // namespace epochal
