// The final scheme of Gamba, Jin and Liu: a penalised collision step, then an explicit transport step.
// Below, S is the like terms, U the unlike ones and U0 their leading order, all with their powers of
// epsilon. L and H are the bases, l and h the departures, and a prime marks a new value.
#include "schemes/paper/four_fields.hpp"

namespace epochal {

class PaperScheme : public FourFieldScheme {
 public:
  static SchemeTraits traits() {
    SchemeTraits traits = traits_with("paper", 0.1);
    traits.penalties = {PenaltyKind::bgk, PenaltyKind::fokker_planck};
    return traits;
  }

  static CellValues memory(const Problem& problem) { return memory_with(problem, 2 * problem.modes().rows()); }

  explicit PaperScheme(const SchemeContext& context)
      : FourFieldScheme(context, context.problem.time.penalty), rates_(context.mixture("rates")) {}

 private:
  void advance(double dt, const PerSpecies<Force>& forces) override {
    // The bases move by S + U0, under the BGK or the Fokker-Planck penalty.
    collisions_(base_, rates_, Encounters::like);
    add_leading_rates(rates_, 1, base_);
    penalties_.relax(base_, rates_, dt, new_base_);

    // Both departures have  (U - U0)(L', H') + stiff transport + S(base + departure) - S(base).
    set_sources(rates_, forces);
    combine(total_, basis_, {{1, base_}, {1, departure_}});
    add_collisions(rates_, 1, total_, Encounters::like);
    add_collisions(rates_, -1, base_, Encounters::like);

    // The light one has  U(L, h) + U(l, H + h)  besides.
    add_unlike(light, rates_, 1, base_.light, departure_.heavy);
    add_unlike(light, rates_, 1, departure_.light, total_.heavy);
    finish(light, dt);

    // The heavy one has  U(l', H') + U(L + l, h).
    add_unlike(heavy, rates_, 1, new_departure_.light, new_base_.heavy);
    add_unlike(heavy, rates_, 1, total_.light, departure_.heavy);
    finish(heavy, dt);

    if (transport_) transport_->advect(new_base_, new_departure_, forces, dt);
  }

  void finish(Species s, double dt) {
    penalties_.damp(s, base_, dt, rates_[s]);
    combine(new_departure_[s], basis_.size(), {{1, departure_[s]}, {1, rates_[s]}});
  }

  Mixture rates_;
};

template SchemeEntry describe<PaperScheme>();

}  // namespace epochal
