#pragma once

#include <Kokkos_Core.hpp>
#include <functional>
#include <type_traits>

#include "core/errors.hpp"
#include "tables/model.hpp"
#include "velocity/modes.hpp"

namespace epochal {

/// Where the elements of a View of (cell, row) lie, whatever its layout.
template <class Value>
struct StridedArray {
  Value* data;
  Index cells, rows, cell_stride, row_stride;

  template <class View>
  static StridedArray of(const View& view) {
    static_assert(std::is_same_v<typename View::non_const_value_type, double> && unsigned{View::rank} == 2,
                  "a CollisionPlan takes Views of doubles of rank 2");
    static_assert(std::is_convertible_v<typename View::pointer_type, Value*>,
                  "the Views of the rates must not be const");
    static_assert(Kokkos::SpaceAccessibility<Kokkos::DefaultExecutionSpace, typename View::memory_space>::accessible,
                  "the default execution space cannot reach this View");
    const auto index = [](std::size_t size) { return static_cast<Index>(size); };
    return {view.data(), index(view.extent(0)), index(view.extent(1)), index(view.stride(0)), index(view.stride(1))};
  }
};

/// The collision terms of both equations, planned once for a model, a basis and a number of cells.
/// Copies share their tables. Like a View, a plan must go before Kokkos is finalised.
class CollisionPlan {
 public:
  /// Builds the tables and reserves all memory. Throws InputError if the model is not valid.
  CollisionPlan(const Kokkos::DefaultExecutionSpace& space, const Model& model, const Modes& modes, Index cells);

  /// The same with only the products of modes whose degrees add up to at most `products`: see velocity.products.
  CollisionPlan(const Kokkos::DefaultExecutionSpace& space, const Model& model, const Modes& modes, Index cells,
                int products);

  /// The states have the shape (cells, modes.rows()): a cell's modes, and then its frame. The rates, which are in those
  /// frames, have the shape (cells, modes.size()). Any other shape throws InputError.
  ///
  /// `hottest` is the temperature of each species' hot tail, for the two-temperature closure. With none, the result is
  /// the exact projection of the operators on the distributions that the modes spell out.
  ///
  /// It launches one kernel in the plan's instance, and neither allocates nor waits.
  template <class Light, class Heavy, class LightRates, class HeavyRates>
  void operator()(const Light& light_state, const Heavy& heavy_state, const LightRates& light_rates,
                  const HeavyRates& heavy_rates, const PerSpecies<double>& hottest = {0, 0}) const {
    run({{StridedArray<const double>::of(light_state), StridedArray<const double>::of(heavy_state)},
         {StridedArray<double>::of(light_rates), StridedArray<double>::of(heavy_rates)},
         hottest});
  }

  struct Arguments {
    PerSpecies<StridedArray<const double>> state;
    PerSpecies<StridedArray<double>> rates;
    PerSpecies<double> hottest;
  };

 private:
  void run(const Arguments& arguments) const;

  Modes modes_;
  Index cells_;
  std::function<void(const Arguments&)> launch_;
};

}  // namespace epochal
