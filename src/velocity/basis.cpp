#include "velocity/basis.hpp"

#include "velocity/harmonics.hpp"

namespace epochal {
namespace {

/// The entries of the ladder operators.
class Ladders {
 public:
  explicit Ladders(const Modes& modes) : modes_(modes), gaunt_(modes.degree()) {}

  /// The rows of the raising (step = 1) or the lowering (step = -1) operators.
  std::vector<LadderEntry> entries(int step) const {
    std::vector<LadderEntry> entries;
    for (const Mode& to : modes_.list()) {
      LadderEntry& added = entries.emplace_back();
      for (const Mode& run : sources(to, step)) added.sides[added.side_count++] = side(to, run);
    }
    return entries;
  }

  /// The rows of the lowering operators that lead from one degree past the basis into it.
  std::vector<LadderEntry> entries_from_beyond() const {
    std::vector<LadderEntry> entries;
    for (const Mode& to : modes_.list()) {
      LadderEntry& added = entries.emplace_back();
      for (const int l : {to.l - 1, to.l + 1})
        if (to.degree() == modes_.degree() && l >= 0 && l < modes_.degree())
          added.sides[added.side_count++] = side(to, {(modes_.degree() + 1 - l) / 2, l, 0});
    }
    return entries;
  }

 private:
  /// The n and l from which a step leads to a mode.
  std::vector<Mode> sources(const Mode& to, int step) const {
    std::vector<Mode> runs;
    const int degree = to.degree() - step;
    for (const int l : {to.l - 1, to.l + 1})
      if (l >= 0 && l <= degree && degree <= modes_.degree()) runs.push_back({(degree - l) / 2, l, 0});
    return runs;
  }

  bool has(const Mode& mode) const { return mode.m >= modes_.least_m(mode.l) && mode.m <= modes_.top_m(mode.l); }

  double entry(int axis, const Mode& from, const Mode& to) const {
    if (!has(from)) return 0;
    const Wide mean = gaunt_({0, 1, axis == 2 ? -1 : axis}, from, to);
    const Wide norms = burnett_norm(from.n, from.l) / burnett_norm(to.n, to.l);
    return static_cast<double>(mean * burnett_norm(0, 1) * (from.degree() < to.degree() ? norms : 1 / norms));
  }

  LadderEntry::Side side(const Mode& to, Mode from) const {
    LadderEntry::Side side = {};
    for (int axis = 0; axis < modes_.components(); ++axis) {
      int slot = axis == 0 ? 0 : 2 * axis - 1;
      for (from.m = modes_.least_m(from.l); has(from); ++from.m) {
        const double weight = entry(axis, from, to);
        if (weight == 0) continue;
        side.weight[slot] = weight;
        side.source[slot++] = row_offset(modes_.row(from.degree() > modes_.degree() ? 0 : from.n, from.l, from.m));
      }
    }
    return side;
  }

  Modes modes_;
  Gaunt gaunt_;
};

std::vector<double> raised_on_host(const std::vector<LadderEntry>& raising, int axis, const std::vector<double>& f) {
  std::vector<double> product(f.size());
  for (std::size_t row = 0; row < f.size(); ++row)
    for (const LadderEntry::Side& side : raising[row].sides)
      for (int slot = greater(2 * axis - 1, 0); slot <= 2 * axis; ++slot)
        product[row] += side.weight[slot] * f[side.source[slot] / cells_per_thread];
  return product;
}

std::vector<double> radial_steps(int degree) {
  std::vector<double> steps;
  for (int l = 0; l <= degree; ++l)
    for (int n = 0; n <= longest_run; ++n) steps.push_back(n > 0 ? std::sqrt((2 * n + 2 * l + 1) / (2.0 * n)) : 0);
  return steps;
}

std::vector<double> reflections(const Modes& modes) {
  std::vector<double> signs;
  for (int axis = 0; axis < 3; ++axis) {
    for (const Mode& mode : modes.list()) signs.push_back(reflection_sign(mode, axis));
    for (int row = modes.size(); row < modes.rows(); ++row) signs.push_back(row == modes.frame_velocity(axis) ? -1 : 1);
  }
  return signs;
}

}  // namespace

Basis::Basis(const Modes& modes)
    : Modes(modes),
      modes_(upload("epochal::basis::modes", modes.list())),
      radial_steps_(upload("epochal::basis::radial_steps", radial_steps(modes.degree()))),
      reflections_(upload("epochal::basis::reflections", reflections(modes))) {
  const Ladders ladders(modes);
  const std::vector<LadderEntry> raising = ladders.entries(1);
  raising_ = upload("epochal::basis::raising", raising);
  lowering_ = upload("epochal::basis::lowering", ladders.entries(-1));
  beyond_ = upload("epochal::basis::beyond", ladders.entries_from_beyond());
  if (axial()) return;
  const std::vector<LadderEntry> in_full = has_sines() ? raising : Ladders(Modes(degree(), Symmetry::none)).entries(1);
  monomials_ =
      Monomials(modes, [&](int axis, const std::vector<double>& f) { return raised_on_host(in_full, axis, f); });
}

}  // namespace epochal
