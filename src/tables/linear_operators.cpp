#include "tables/linear_operators.hpp"

#include <cmath>

namespace epochal {
namespace {

template <class Block>
Blocks for_each_l(int degree, const Block& block) {
  Blocks blocks;
  for (int l = 0; l <= degree; ++l) blocks.push_back(block(l));
  return blocks;
}

template <class Entry>
Blocks diagonal_blocks(int degree, const Entry& entry) {
  return for_each_l(degree, [&](int l) {
    Matrix block((degree - l) / 2 + 1);
    for (int n = 0; n < block.size(); ++n) block(n, n) = entry(Mode{n, l, 0});
    return block;
  });
}

}  // namespace

Blocks linear_like(const CollisionTables& tables, Species species) {
  return for_each_l(tables.degree, [&](int l) { return tables.linear_like(species, l); });
}

Blocks linear_unlike(const CollisionTables& tables, Species species) {
  return for_each_l(tables.degree, [&](int l) { return tables.linear_unlike(species, l); });
}

Blocks like_penalty(const CollisionTables& tables, Species species, PenaltyKind kind) {
  Blocks linear = linear_like(tables, species);
  if (kind == PenaltyKind::linearized) return linear;
  const Blocks shape = diagonal_blocks(tables.degree, [kind](const Mode& mode) {
    return mode.n < conserved_modes(mode.l) ? 0 : kind == PenaltyKind::bgk ? 1 : mode.degree();
  });
  double beta = 0;
  for (int l = 0; l <= tables.degree; ++l) {
    const Spectrum rates =
        spectrum(linear[l].without_first(conserved_modes(l)), shape[l].without_first(conserved_modes(l)));
    if (!rates.values.empty()) beta = greater(beta, -rates.values.front());
  }
  return diagonal_blocks(tables.degree, [&](const Mode& mode) { return -beta * shape[mode.l](mode.n, mode.n); });
}

Blocks uniform_decay(int degree, double rate) {
  return diagonal_blocks(degree, [rate](const Mode& /*mode*/) { return -rate; });
}

double spectral_radius(double a, const Blocks& first, double b, const Blocks& second) {
  double radius = 0;
  for (std::size_t l = 0; l < first.size(); ++l)
    radius = greater(radius, -spectrum(weighted_sum(a, first[l], b, second[l])).values.front());
  return radius;
}

double spectral_radius(const Blocks& blocks) { return spectral_radius(1, blocks, 0, blocks); }

}  // namespace epochal
