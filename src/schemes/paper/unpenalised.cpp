// The two schemes that Gamba, Jin and Liu state before they add penalties: the fully implicit one, and
// the semi-implicit one of their theorem, which takes U0 and one more unlike term at the old time.
// The letters are those of penalised.cpp. Each solves first for the bases and then for the departures.
#include "schemes/paper/four_fields.hpp"
#include "schemes/paper/newton.hpp"

namespace epochal {

class UnpenalisedScheme : public FourFieldScheme {
 public:
  static CellValues memory(const Problem& problem) {
    return memory_with(problem, 10 * problem.modes().rows() + square(2.0 * problem.modes().size()) + 1);
  }

  /// It uses only the leading-order operators of the penalties, for which any kind will do.
  UnpenalisedScheme(const SchemeContext& context, bool implicit)
      : FourFieldScheme(context, PenaltyKind::bgk),
        implicit_(implicit),
        newton_(context.mesh, basis_),
        known_base_(context.mixture("known_base")),
        known_departure_(context.mixture("known_departure")) {}

 private:
  void advance(double dt, const PerSpecies<Force>& forces) override {
    dt_ = dt;
    combine(known_base_, basis_, {{1, base_}});
    combine(known_departure_, basis_, {{1, departure_}});
    if (transport_) transport_->advect(known_base_, known_departure_, forces, dt);

    if (!implicit_) add_leading_rates(known_base_, dt, base_);
    combine(new_base_, basis_, {{1, base_}});
    newton_.solve([this](const Mixture& unknown, const Mixture& out) { base_residual(unknown, out); }, base_,
                  new_base_);

    // The explicit terms of the departures:  (U - U0)(L', H') + stiff transport + S(l) or S(h) + U(l, h).
    set_sources(total_, forces);
    for (const Encounters kind : {Encounters::like, Encounters::unlike}) add_collisions(total_, 1, departure_, kind);
    if (!implicit_) add_collisions(total_, 1, {base_.light, departure_.heavy}, Encounters::unlike);
    combine(known_departure_, basis_, {{1, known_departure_}, {dt, total_}});
    combine(new_departure_, basis_, {{1, departure_}});
    newton_.solve([this](const Mixture& unknown, const Mixture& out) { departure_residual(unknown, out); }, base_,
                  new_departure_);
  }

  void base_residual(const Mixture& base, const Mixture& out) {
    combine(out, basis_, {{1, base}, {-1, known_base_}});
    add_collisions(out, -dt_, base, Encounters::like);
    if (implicit_) add_leading_rates(out, -dt_, base);
  }

  /// The implicit terms are  U(l', H'),  U(L', h')  if fully implicit,  and the part of S that is linear in
  /// the departure, which is half the difference of S(base + departure) and S(base - departure).
  void departure_residual(const Mixture& departure, const Mixture& out) {
    combine(out, basis_, {{1, departure}, {-1, known_departure_}});
    for (const double sign : {1.0, -1.0}) {
      combine(total_, basis_, {{1, new_base_}, {sign, departure}});
      add_collisions(out, -sign * dt_ / 2, total_, Encounters::like);
    }
    add_collisions(out, -dt_, {departure.light, new_base_.heavy}, Encounters::unlike);
    if (implicit_) add_collisions(out, -dt_, {new_base_.light, departure.heavy}, Encounters::unlike);
  }

  bool implicit_;
  double dt_ = 0;
  Newton newton_;
  Mixture known_base_, known_departure_;
};

class PaperSemiImplicitScheme : public UnpenalisedScheme {
 public:
  static SchemeTraits traits() { return traits_with("paper-semi-implicit", 2); }

  explicit PaperSemiImplicitScheme(const SchemeContext& context) : UnpenalisedScheme(context, false) {}
};

class PaperImplicitScheme : public UnpenalisedScheme {
 public:
  static SchemeTraits traits() {
    SchemeTraits traits = traits_with("paper-implicit", 1e12);
    traits.takes_transport = false;
    return traits;
  }

  explicit PaperImplicitScheme(const SchemeContext& context) : UnpenalisedScheme(context, true) {}
};

template SchemeEntry describe<PaperSemiImplicitScheme>();
template SchemeEntry describe<PaperImplicitScheme>();

}  // namespace epochal
