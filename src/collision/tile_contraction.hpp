// Carries out a TilePlan in a pack.
#pragma once

#include "collision/angular_sums.hpp"
#include "collision/radial_sums.hpp"
#include "collision/scales.hpp"
#include "velocity/frame.hpp"

namespace epochal {

class TileContraction {
 public:
  TileContraction(const Modes& modes, const TableSet& tables)
      : TileContraction(
            modes, TilePlan(modes, tables, {tuning::tile_height, alike_sums, tuning::batch_rows, cells_per_thread})) {}

  int scratch_rows(const Modes& modes) const { return complex_rows_ + RadialFactors::rows(modes) + partial_rows_ + 4; }

  /// Writes the sum of each species' two operators. `rate` may be `f`.
  KOKKOS_FORCEINLINE_FUNCTION void operator()(Team team, const Basis& basis, const CollisionScales& scales,
                                              const PerSpecies<ConstRows>& f, const PerSpecies<Rows>& rate) const {
    const Rows complex = team.take(complex_rows_), factors = team.take(RadialFactors::rows(basis)),
               partial = team.take(partial_rows_);
    const Rows speed_fraction = team.take(2), unlike = team.take(2);  // They wait here, and not in registers.
    team.single([&] {
      unrolled<2>([&](int s) {
        speed_fraction[s] = scales.speed_fraction[static_cast<Species>(s)];
        unlike[s] = scales.unlike[static_cast<Species>(s)];
      });
    });
    write_factors(team, basis, scales, factors);
    to_complex(team, basis, scales, f, complex);
    team.parallel_for(basis.size(), [&](int row) { rate.light[row] = rate.heavy[row] = Real{}; });
    const RadialOperands radial = {radial_sums_.data(), entries_.data(), complex, factors};
    const AngularOperands angular = {angular_sums_.data(), terms_.data(), complex, partial, rate};
    for (int i = 0; i < batches_.extent_int(0); ++i) {
      const TileBatch& batch = batches_(i);
      with_constant<2>(batch.orders, [&](auto orders) {
        const auto sum = [&](auto length) {
          radial_sums<decltype(length)::value, decltype(orders)::value>(team, batch, radial, partial);
        };
        const int length = basis.run_length(batch.lb);
        team.has_shared_scratch() ? with_constant<tuning::longest_shared_run>(length, sum)
                                  : with_constant<longest_run>(length, sum);
        angular_sums<tuning::tile_height, decltype(orders)::value>(team, batch, angular);
      });
    }
    for_parts_of_each_l(team, basis.degree(), Parity::any, [&](int l, int part, int parts) {
      const std::ptrdiff_t length = basis.run_length(l), end = basis.first(l + 1);
      unrolled<2>([&](int species) {
        const auto s = static_cast<Species>(species);
        for_each_scale(basis, l, speed_fraction[s], unlike[s], [&](int n, Real scale) {
          for (std::ptrdiff_t row = basis.first(l) + part * length + n; row < end; row += parts * length)
            rate[s][row] *= scale;
        });
      });
    });
  }

 private:
  TileContraction(const Modes& modes, const TilePlan& plan)
      : batches_(upload("epochal::collision::batches", plan.batches)),
        radial_sums_(upload("epochal::collision::radial_sums", plan.radial_sums)),
        angular_sums_(upload("epochal::collision::angular_sums", plan.angular_sums)),
        terms_(upload("epochal::collision::terms", plan.terms)),
        entries_(upload("epochal::collision::entries", plan.entries)),
        complex_rows_(ComplexForm::first(modes, modes.degree() + 1)),
        partial_rows_(plan.partial_rows) {}

  /// The like entries undo the factors that only the unlike operators have.
  KOKKOS_INLINE_FUNCTION static void write_factors(const Team& team, const Modes& modes, const CollisionScales& scales,
                                                   Rows factors) {
    team.single([&] {
      unrolled<2>([&](int species) {
        const auto s = static_cast<Species>(species);
        const Real undo = 1 / scales.speed_fraction[s];
        Real power = uniform(1), scale = scales.like[s] / scales.unlike[s];
        for (int k = 0; k < modes.degree(); ++k, power *= scales.temperature_ratio[s])
          factors[RadialFactors::power(k) + s] = power;
        for (int d = 0; d <= 3 * modes.degree(); ++d, scale *= undo) factors[RadialFactors::like(modes, d) + s] = scale;
      });
    });
  }

  /// Writes the ComplexForm of the modes times speed_fraction^d.
  KOKKOS_INLINE_FUNCTION static void to_complex(const Team& team, const Modes& modes, const CollisionScales& scales,
                                                const PerSpecies<ConstRows>& f, Rows complex) {
    for_parts_of_each_l(team, modes.degree(), Parity::any, [&](int l, int part, int parts) {
      const std::ptrdiff_t length = modes.run_length(l), first = ComplexForm::first(modes, l);
      unrolled<2>([&](int species) {
        const auto s = static_cast<Species>(species);
        for_each_scale(modes, l, scales.speed_fraction[s], uniform(1), [&](int n, Real scale) {
          const ConstRows in = f[s].from(modes.first(l) + n);
          const Rows z = complex.from(first + (l + 1L) * n * ComplexForm::step + s);
          for (std::ptrdiff_t m = part; m <= l; m += parts) {
            z[m * ComplexForm::step + ComplexForm::real] = scale * in[(l + m) * length];
            z[m * ComplexForm::step + ComplexForm::imaginary] = m > 0 ? scale * in[(l - m) * length] : Real{};
          }
        });
      });
    });
  }

  Table<TileBatch> batches_;
  Table<RadialSum> radial_sums_;
  Table<AngularSum> angular_sums_;
  Table<AngularTerm> terms_;
  Table<double> entries_;
  int complex_rows_, partial_rows_;
};

}  // namespace epochal
