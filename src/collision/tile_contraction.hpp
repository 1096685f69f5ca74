// Carries out a TilePlan in a pack.
#pragma once

#include "collision/angular_sums.hpp"
#include "collision/radial_sums.hpp"
#include "collision/scales.hpp"
#include "velocity/frame.hpp"

namespace epochal {

class TileContraction {
 public:
  TileContraction(const Modes& modes, const TableSet& tables) : TileContraction(TilePlan(modes, tables, tile_height)) {}

  int scratch_rows(const Modes& modes) const {
    return ComplexForm::rows(modes) + 2 * modes.size() + 2 * like_scale_rows(modes) + workers * partial_rows_;
  }

  /// Writes the sum of each species' two operators. `rate` may be `f`.
  KOKKOS_INLINE_FUNCTION void operator()(Team& team, const Modes& modes, const CollisionScales& scales,
                                         const PerSpecies<ConstRows>& f, const PerSpecies<Rows>& rate) const {
    const Rows complex = team.take(ComplexForm::rows(modes)), sums = team.take(2 * modes.size());
    const Rows partial = team.take_own(partial_rows_);
    const RadialFactors factors = {scales.temperature_ratio,
                                   {like_scales(team, modes, scales, light), like_scales(team, modes, scales, heavy)},
                                   scales.with_unlike};
    to_complex(team, modes, scales, f, complex);
    team.parallel_for(modes.degree() + 1, [&](int l) {  // Each l_a is one worker's, so no two write the same row.
      for (int row = 2 * modes.first(l), end = 2 * modes.first(l + 1); row < end; ++row) sums[row] = Real{};
      const Target target = {sums, l, modes.run_length(l), 2 * modes.row(0, l, 0)};
      for (int i = first_tile_(l), end = first_tile_(l + 1); i < end; ++i) {
        if (tiles_(i).lb == tiles_(i).lc) {
          add_tile<1>(tiles_(i), factors, complex, partial, target);
        } else {
          add_tile<2>(tiles_(i), factors, complex, partial, target);
        }
      }
      unrolled<2>([&](int species) {
        const auto s = static_cast<Species>(species);
        for_each_scale(modes, l, scales.speed_fraction[s], scales.unlike[s], [&](int n, Real scale) {
          for (std::ptrdiff_t row = modes.first(l) + n, end = modes.first(l + 1); row < end; row += target.length)
            rate[s][row] = scale * sums[2 * row + s];
        });
      });
    });
  }

 private:
  /// A tile holds four sums for each n_a.
  static constexpr int tile_height = few_registers ? 3 : 5;

  explicit TileContraction(const TilePlan& plan)
      : first_tile_(upload("epochal::collision::first_tile", plan.first_tile)),
        tiles_(upload("epochal::collision::tiles", plan.tiles)),
        weights_(upload("epochal::collision::weights", plan.weights)),
        entries_(upload("epochal::collision::entries", plan.entries)),
        partial_rows_(plan.partial_rows) {}

  KOKKOS_INLINE_FUNCTION static int like_scale_rows(const Modes& modes) { return 3 * modes.degree() + 1; }

  /// The like entries undo the factors that only the unlike operators have.
  KOKKOS_INLINE_FUNCTION static Rows like_scales(Team& team, const Modes& modes, const CollisionScales& scales,
                                                 Species s) {
    const Rows rows = team.take(like_scale_rows(modes));
    team.single([&] {
      const Real undo = 1 / scales.speed_fraction[s];
      Real scale = scales.like[s] / scales.unlike[s];
      for (int degrees = 0; degrees < like_scale_rows(modes); ++degrees, scale *= undo) rows[degrees] = scale;
    });
    return rows;
  }

  /// Writes the ComplexForm of the modes times speed_fraction^d.
  KOKKOS_INLINE_FUNCTION static void to_complex(const Team& team, const Modes& modes, const CollisionScales& scales,
                                                const PerSpecies<ConstRows>& f, Rows complex) {
    const int used = static_cast<int>(ComplexForm::step) * modes.size();
    team.clear(ComplexForm::rows(modes) - used, complex.from(used));
    team.parallel_for(modes.degree() + 1, [&](int l) {
      const std::ptrdiff_t length = modes.run_length(l);
      unrolled<2>([&](int species) {
        const auto s = static_cast<Species>(species);
        const ConstRows in = f[s];
        const Rows re = complex.from(ComplexForm::real + s), im = complex.from(ComplexForm::imaginary + s);
        for_each_scale(modes, l, scales.speed_fraction[s], uniform(1), [&](int n, Real scale) {
          const std::ptrdiff_t from = modes.row(n, l, 0), to = ComplexForm::centre(modes, n, l);
          re[to] = scale * in[from];
          im[to] = Real{};
          for (std::ptrdiff_t m = 1; m <= l; ++m) {
            const Real cosine = scale * in[from + m * length], sine = scale * in[from - m * length];
            re[to + m * ComplexForm::step] = re[to - m * ComplexForm::step] = cosine;
            im[to + m * ComplexForm::step] = sine;
            im[to - m * ComplexForm::step] = -sine;
          }
        });
      });
    });
  }

  template <int Orders>
  KOKKOS_FORCEINLINE_FUNCTION void add_tile(const Tile& tile, const RadialFactors& factors, Rows complex, Rows partial,
                                            const Target& target) const {
    const double *entries = &entries_(tile.first_entry), *weights = &weights_(tile.first_weight);
    with_constant<longest_run>(tile.b_length, [&](auto length) {
      radial_sums<decltype(length)::value, Orders>(tile, entries, factors, complex, partial);
    });
    with_constant<tile_height>(tile.height, [&](auto height) {
      angular_sums<decltype(height)::value, Orders>(tile, weights, complex, partial, target);
    });
  }

  Table<int> first_tile_;
  Table<Tile> tiles_;
  Table<double> weights_, entries_;
  int partial_rows_;
};

}  // namespace epochal
