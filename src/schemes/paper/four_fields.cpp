#include "schemes/paper/four_fields.hpp"

#include "mesh/reduce.hpp"
#include "moments/frames.hpp"
#include "moments/vitals.hpp"

namespace epochal {
namespace {

/// Gives every cell the same frames. A fixed frame fails once a species is twice as hot, so each lies
/// halfway from its species' mean temperature to the common one.
void write_fixed_frames(const Setting& setting, const Mixture& initial, const Mixture& frames) {
  measure(setting.basis, initial, setting.vitals);
  const auto sum = reduce(setting.mesh, setting.vitals).sum;
  const Grid& grid = setting.mesh.grid();
  PerSpecies<std::array<double, 4>> frame = {};
  PerSpecies<double> heat = {sum[Vitals::energy(light)], sum[Vitals::energy(heavy)]};
  for (int axis = 0; axis < 3; ++axis) {
    if (grid.boundary[axis][0] == Boundary::mirror || grid.boundary[axis][1] == Boundary::mirror) continue;
    frame.heavy[axis] = sum[Vitals::momentum(heavy, axis)] / sum[Vitals::density(heavy)];
    heat.heavy -= frame.heavy[axis] * sum[Vitals::momentum(heavy, axis)] / 2;
  }
  const double common = (heat.light + heat.heavy) / (sum[Vitals::density(light)] + sum[Vitals::density(heavy)]);
  for (const Species s : both_species) {
    frame[s][3] = (heat[s] / sum[Vitals::density(s)] + common) / 3;
    const int size = setting.basis.size();
    frames[s].from_host(frames[s].staging(),
                        [&](Index /*cell*/, int row) { return row < size ? 0 : frame[s][row - size]; });
  }
}

/// The unpenalised schemes use the leading-order operators only, for which any kind will do.
PenaltyKind paper_penalty(const Stepping& time) {
  return time.scheme == SchemeKind::paper ? time.penalty : PenaltyKind::bgk;
}

}  // namespace

FourFieldScheme::FourFieldScheme(const Setting& setting)
    : KineticScheme(setting),
      collisions_(basis_, setting.problem.model, setting.tables),
      penalties_(basis_, setting.problem.model, setting.tables, paper_penalty(setting.problem.time)),
      base_(setting.initial_mixture("base")),
      departure_(setting.mixture("departure")),
      new_base_(setting.mixture("new_base")),
      new_departure_(setting.mixture("new_departure")),
      total_(setting.mixture("total")),
      term_(setting.mixture("term")) {
  write_fixed_frames(setting, base_, departure_);
  change_frames(basis_, base_, base_, departure_, base_);
  if (setting.problem.has_transport()) transport_.emplace(setting.mesh, basis_, setting.problem.model.epsilon, base_);
}

void FourFieldScheme::attempt(const Step& step) {
  advance(step.length, setting_.forces.at(step.time + step.length));
  combine(total_, basis_, {{1, new_base_}, {1, new_departure_}});
  measure(basis_, total_, setting_.vitals);
}

void FourFieldScheme::accept() {
  std::swap(base_, new_base_);
  std::swap(departure_, new_departure_);
}

Mixture FourFieldScheme::distribution() {
  combine(total_, basis_, {{1, base_}, {1, departure_}});
  return total_;
}

std::vector<NamedField> FourFieldScheme::memory() const {
  return {{"light_base", base_.light},
          {"heavy_base", base_.heavy},
          {"light_departure", departure_.light},
          {"heavy_departure", departure_.heavy}};
}

void FourFieldScheme::add_collisions(const Mixture& sum, double factor, const Mixture& fields, Encounters encounters) {
  collisions_(fields, term_, encounters);
  combine(sum, basis_, {{1, sum}, {factor, term_}});
}

void FourFieldScheme::add_leading_rates(const Mixture& sum, double factor, const Mixture& fields) {
  penalties_.leading_rates(fields, term_);
  combine(sum, basis_, {{1, sum}, {factor, term_}});
}

void FourFieldScheme::add_unlike(Species s, const Mixture& sum, double factor, const Field& light_field,
                                 const Field& heavy_field) {
  collisions_({light_field, heavy_field}, term_, Encounters::unlike);
  combine(sum[s], basis_.size(), {{1, sum[s]}, {factor, term_[s]}});
}

void FourFieldScheme::set_sources(const Mixture& rates, const PerSpecies<Field>& forces) {
  collisions_(new_base_, rates, Encounters::unlike);
  add_leading_rates(rates, -1, new_base_);
  if (transport_) transport_->add_drive(new_base_, forces, rates);
}

}  // namespace epochal
