#include "tables/collision_tables.hpp"

namespace epochal {
namespace {

PerSpecies<ReducedTable> like_tables(const Model& model, int degree) {
  const AngularMoments of_light = angular_moments(model, light_light, degree),
                       of_heavy = angular_moments(model, heavy_heavy, degree);
  const ReducedTable table = ReducedTable::like(degree, model.gamma, of_light);
  return {table, of_heavy == of_light ? table : ReducedTable::like(degree, model.gamma, of_heavy)};
}

PerSpecies<ReducedTable> unlike_tables(const Model& model, int degree) {
  const AngularMoments moments = angular_moments(model, light_heavy, degree);
  const Wide ratio = square(Wide(model.epsilon));
  return {ReducedTable::unlike(degree, model.gamma, moments, ratio),
          ReducedTable::unlike(degree, model.gamma, moments, 1 / ratio)};
}

double exchange_rate(const Model& model) {
  const Wide friction = -angular_moments(model, light_heavy, min_degree)[1][1];
  return static_cast<double>(friction * speed_moment(model.gamma + 2) / square(1 + square(Wide(model.epsilon))));
}

Matrix against_maxwellian(const ReducedTable& table, int degree, int l, double factor) {
  Matrix block((degree - l) / 2 + 1);
  for (int i = 0; i < block.size(); ++i)
    for (int j = 0; j < block.size(); ++j) {
      const Mode a = {i, l, 0};
      for (int k = 0; k < table.terms(a); ++k) block(i, j) += factor * table(a, {j, l, 0}, {0, 0, 0})[k];
    }
  return block;
}

}  // namespace

CollisionTables::CollisionTables(const Model& model, int degree)
    : degree(Modes(degree, true).degree()),
      like(like_tables(model, degree)),
      unlike(unlike_tables(model, degree)),
      exchange(exchange_rate(model)) {}

Matrix CollisionTables::linear_like(Species species, int l) const {
  return against_maxwellian(like[species], degree, l, 2);
}

Matrix CollisionTables::linear_unlike(Species species, int l) const {
  return against_maxwellian(unlike[species], degree, l, 1);
}

}  // namespace epochal
