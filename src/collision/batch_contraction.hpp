// Carries out a BatchPlan in a pack.
#pragma once

#include "collision/angular_sums.hpp"
#include "collision/radial_sums.hpp"
#include "collision/scales.hpp"
#include "velocity/frame.hpp"

namespace epochal {

/// `Sines` is false under planar symmetry.
template <bool Sines>
class BatchContraction {
 public:
  static constexpr Spread spread = Spread::products;

  BatchContraction(const Modes& modes, const Model& model, const CollisionTables& tables, int products,
                   bool with_parts) {
    const BatchPlan plan(modes, products,
                         {tuning::angular_columns, tuning::radial_columns, tuning::batch_rows,
                          shape_of(spread).workers > 1, cells_per_thread});
    batches_ = upload("epochal::collision::batches", plan.batches);
    angular_sums_ = upload("epochal::collision::angular_sums", plan.angular_sums);
    like_sums_ = upload("epochal::collision::like_sums", plan.like_sums);
    unlike_sums_ = upload("epochal::collision::unlike_sums", plan.unlike_sums);
    terms_ = upload("epochal::collision::gaunt_terms", plan.terms);
    column_degrees_ = upload("epochal::collision::column_degrees", plan.column_degrees);
    like_entries_ = upload("epochal::collision::like_entries", plan.like_entries(tables));
    plan_unlike(tables, model, with_parts, unlike_entries_, [&](const UnlikeEntries& entries) {
      return upload("epochal::collision::unlike_entries", plan.unlike_entries(entries));
    });
    product_rows_ = plan.product_rows;
    like_factor_rows_ = modes.degree() + products + 1;
  }

  int scratch_rows(const Modes& modes) const { return 2 * modes.size() + product_rows_ + 2 * like_factor_rows_ + 6; }

  /// Replaces the modes of both sides, which follow each other, by their rates.
  KOKKOS_FORCEINLINE_FUNCTION void operator()(Team team, const Basis& basis, const CollisionScales& scales,
                                              Rows modes) const {
    // These wait in scratch, and not in registers. The last also gives the first multiplet a finite row before it,
    // where a sine of no weight is read.
    const Rows like_factors = team.take(2 * like_factor_rows_), fractions = team.take(2), ratios = team.take(2),
               unlike = team.take(2);
    const Rows multiplets = team.take(2 * basis.size()), products = team.take(product_rows_);
    team.single([&] {
      unrolled<2>([&](int side) {
        fractions[side] = scales.speed_fraction[side];
        ratios[side] = scales.temperature_ratio[side];
        unlike[side] = scales.unlike[side];
        // The like terms undo the factors that only the unlike ones have.
        const Real undo = 1 / fractions[side];
        Real factor = scales.like[side] / unlike[side];
        for (int d = 0; scales.terms.like[side] && d < like_factor_rows_; ++d, factor *= undo)
          like_factors[side * like_factor_rows_ + d] = factor;
      });
    });
    for_each_mode(team, basis, fractions, [&](int, int row, int in_multiplet, Real power) {
      multiplets[in_multiplet] = power * modes[row];
      modes[row] = Real{};
    });
    for (int i = 0; i < batches_.extent_int(0); ++i) {
      write_products(team, batches_(i), scales.terms, multiplets, basis.size(), products);
      add_rates(team, batches_(i), scales.terms, like_factors, ratios, products, modes);
    }
    for_each_mode(team, basis, fractions,
                  [&](int side, int row, int, Real power) { modes[row] *= unlike[side] * power; });
  }

 private:
  KOKKOS_FORCEINLINE_FUNCTION void write_products(const Team& team, const ProductBatch& batch, const PartPair& wanted,
                                                  ConstRows multiplets, int size, Rows products) const {
    const AngularSum* sums = angular_sums_.data() + batch.angular.first;
    const GauntTerm* terms = terms_.data();
    const Encounters kinds = !wanted.between                           ? Encounters::like
                             : wanted.like.first || wanted.like.second ? Encounters::all
                                                                       : Encounters::unlike;
    team.parallel_for(batch.angular.count, [&](int i) EPOCHAL_LOOP_BODY {
      const AngularSum& sum = sums[i];
      const int lb = sum.lb;
      with_constant<tuning::unrolled_l, -1>(lb <= tuning::unrolled_l ? lb : -1, [&](auto l) EPOCHAL_LOOP_BODY {
        with_constant<tuning::angular_columns>(sum.count, [&](auto count) EPOCHAL_LOOP_BODY {
          angular_sum<decltype(count)::value, decltype(l)::value, Sines>(sum, kinds, terms, multiplets, size, products);
        });
      });
    });
  }

  KOKKOS_FORCEINLINE_FUNCTION void add_rates(const Team& team, const ProductBatch& batch, const PartPair& wanted,
                                             ConstRows like_factors, ConstRows ratios, ConstRows products,
                                             Rows rates) const {
    if (wanted.between)
      team.parallel_for(batch.unlike.count, [&](int i) EPOCHAL_LOOP_BODY {
        unlike_sum(unlike_sums_(batch.unlike.first + i), unlike_entries_[wanted.gases()].data(), ratios, products,
                   rates);
      });
    if (wanted.like.first || wanted.like.second)
      team.parallel_for(batch.like.count, [&](int i) EPOCHAL_LOOP_BODY {
        const RadialSum& sum = like_sums_(batch.like.first + i);
        if (!wanted.like[sum.side]) return;
        with_constant<2>(sum.rate_count, [&](auto count) EPOCHAL_LOOP_BODY {
          like_sum<decltype(count)::value>(sum, like_entries_.data(), column_degrees_.data(),
                                           like_factors.from(std::ptrdiff_t{sum.side} * like_factor_rows_), products,
                                           rates);
        });
      });
  }

  /// Shares body(side, row, row among the multiplets, speed_fraction^d) among the team.
  template <class Body>
  KOKKOS_FORCEINLINE_FUNCTION static void for_each_mode(const Team& team, const Modes& modes, ConstRows fractions,
                                                        const Body& body) {
    team.parallel_parts(2 * (modes.degree() + 1), [&](int i, int part, int parts) EPOCHAL_LOOP_BODY {
      const int side = i % 2, l = i / 2, length = modes.run_length(l);
      for_each_scale(modes, l, fractions[side], uniform(1), [&](int n, Real power) {
        const int row = side * modes.size() + modes.row(n, l, 0),
                  multiplet = side * modes.size() + multiplet_row(modes, n, l, 0);
        for (int m = part; m <= l; m += parts) {
          body(side, row + m * length, multiplet + (Sines ? 2 * m : m), power);
          if (Sines && m > 0) body(side, row - m * length, multiplet + 2 * m - 1, power);
        }
      });
    });
  }

  Table<ProductBatch> batches_;
  Table<AngularSum> angular_sums_;
  Table<RadialSum> like_sums_, unlike_sums_;
  Table<GauntTerm> terms_;
  Table<std::uint16_t> column_degrees_;
  Table<double> like_entries_, unlike_entries_[3];  ///< The second for each of the Gases
  int product_rows_, like_factor_rows_;
};

}  // namespace epochal
