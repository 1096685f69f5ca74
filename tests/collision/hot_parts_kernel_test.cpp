// The collisions of cells with hot parts, against a dense split and plain sums over the pairs of parts.
#include "collision/plain_sum.hpp"
#include "epochal_views.hpp"
#include "support/helpers.hpp"

namespace epochal {
namespace {

using Values = std::vector<double>;

/// R, which takes modes to a frame `ratio` times cooler: the series of exp((ratio - 1) x^2 / 2), term by term.
Values to_cooler_frame(const Modes& modes, double ratio, Values term) {
  const std::vector<Mode> list = modes.list();
  term.resize(modes.size());
  for (int row = 0; row < modes.size(); ++row) term[row] *= std::pow(ratio, list[row].degree() / 2.0);
  Values sum = term;
  for (int k = 1; 2 * k <= modes.degree(); ++k)
    for (int row = modes.size() - 1; row >= 0; --row) {
      const auto [n, l, m] = list[row];
      term[row] = n == 0 ? 0 : term[row - 1] * (ratio - 1) * std::sqrt(2.0 * n * (2 * n + 2 * l + 1)) / (2 * k);
      sum[row] += term[row];
    }
  return sum;
}

/// The closure's alpha, for a ratio of 2 or more.
double hot_fraction(const Modes& modes, double ratio, const Values& f) {
  const std::vector<Mode> list = modes.list();
  double squares = 0, hot_tail = 1;
  for (int row = 0; row < modes.size(); ++row) squares += list[row].degree() + 2 > modes.degree() ? square(f[row]) : 0;
  for (int n = 1; 2 * n <= modes.degree(); ++n) hot_tail *= ratio * std::sqrt((2 * n + 1) / (2.0 * n));
  const double needed = std::max(std::sqrt(squares) / f[Modes::mass] - 0.01, 0.0) / hot_tail;
  return needed / (1 + needed * square(ratio));
}

/// Gaussian elimination, on a positive definite matrix with the right-hand side as its last column.
Values eliminate(std::vector<std::vector<Wide>> rows) {
  for (std::size_t k = 0; k < rows.size(); ++k)
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const Wide factor = i == k ? 0 : rows[i][k] / rows[k][k];
      for (std::size_t j = 0; j <= rows.size(); ++j) rows[i][j] -= factor * rows[k][j];
    }
  Values solution;
  for (std::size_t k = 0; k < rows.size(); ++k) solution.push_back(static_cast<double>(rows[k].back() / rows[k][k]));
  return solution;
}

/// The core and the hot part, each with its frame. The hot one solves the normal equations of the least
/// |core|^2 + |hot|^2 / alpha, which the kernel does not use.
std::array<Values, 2> core_and_hot_part(const Modes& modes, double hottest, const Values& f) {
  const int size = modes.size();
  const std::vector<Mode> list = modes.list();
  const double ratio = hottest / f[modes.frame_temperature()], alpha = hot_fraction(modes, ratio, f);
  std::vector<Values> columns;
  for (int j = 0; j < size; ++j) {
    Values unit(size);
    unit[j] = 1;
    columns.push_back(to_cooler_frame(modes, ratio, unit));
  }
  std::vector<std::vector<Wide>> normal(size, std::vector<Wide>(size + 1));
  for (int i = 0; i < size; ++i) {
    normal[i][i] = 1;
    for (int k = 0; k < size; ++k) {
      for (int j = 0; j < size; ++j) normal[i][j] += Wide{alpha} * columns[i][k] * columns[j][k];
      if (list[k].n >= conserved_modes(list[k].l)) normal[i][size] += Wide{alpha} * columns[i][k] * f[k];
    }
  }
  Values core = f, hot = eliminate(normal);
  const Values taken = to_cooler_frame(modes, ratio, hot);
  for (int row = 0; row < size; ++row) core[row] -= taken[row];
  hot.insert(hot.end(), f.begin() + size, f.end());
  hot[modes.frame_temperature()] = hottest;
  return {core, hot};
}

PerSpecies<Values> sum_over_parts(const Model& model, const Modes& modes, const PerSpecies<Values>& f,
                                  const PerSpecies<double>& hottest) {
  const PerSpecies<std::array<Values, 2>> parts = {core_and_hot_part(modes, hottest.light, f.light),
                                                   core_and_hot_part(modes, hottest.heavy, f.heavy)};
  PerSpecies<Values> sum = {Values(modes.size()), Values(modes.size())};
  const auto add = [&](Species s, int part, const Values& rates) {
    const Values in_frame = to_cooler_frame(modes, part == 0 ? 1 : hottest[s] / f[s][modes.frame_temperature()], rates);
    for (int row = 0; row < modes.size(); ++row) sum[s][row] += in_frame[row];
  };
  const auto plain_sum = [&](const Model& of, const Values& first, const Values& second) {
    const CollisionTables tables(of, modes.degree());
    return PlainSum(modes, of, tables)(first.data(), second.data());
  };
  for (int i = 0; i < 2; ++i)
    for (int j = 0; j < 2; ++j) {
      Model pair = model;  // Each part's own like term counts once.
      if (i != j) pair.strength[light_light] = pair.strength[heavy_heavy] = 0;
      const PerSpecies<Values> rates = plain_sum(pair, parts.light[i], parts.heavy[j]);
      add(light, i, rates.light);
      add(heavy, j, rates.heavy);
    }
  for (const Species s : both_species) {
    const Scattering& b = model.scattering[s == light ? light_light : heavy_heavy];
    const Model two_gases = {model.collisions, model.gamma, 1, 1, {b, b, b}, {0, rate_factors(model).like[s], 0}};
    const PerSpecies<Values> rates = plain_sum(two_gases, parts[s][0], parts[s][1]);
    add(s, 0, rates.light);
    add(s, 1, rates.heavy);
  }
  return sum;
}

PerSpecies<Values> planned_rates(const Model& model, const Modes& modes, const PerSpecies<Values>& f,
                                 const PerSpecies<double>& hottest) {
  PerSpecies<Kokkos::View<double**>> state, rates;
  for (const Species s : both_species) {
    state[s] = Kokkos::View<double**>("state", 1, modes.rows());
    rates[s] = Kokkos::View<double**>("rates", 1, modes.size());
    const auto host = Kokkos::create_mirror_view(state[s]);
    for (int row = 0; row < modes.rows(); ++row) host(0, row) = f[s][row];
    Kokkos::deep_copy(state[s], host);
  }
  CollisionPlan({}, model, modes, 1)(state.light, state.heavy, rates.light, rates.heavy, hottest);
  PerSpecies<Values> found;
  for (const Species s : both_species) {
    const auto host = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), rates[s]);
    for (int row = 0; row < modes.size(); ++row) found[s].push_back(host(0, row));
  }
  return found;
}

/// Every mode has a value of its own. Without a tail a species has no hot part.
Values uneven_state(const Model& model, const Modes& modes, Species s, bool with_tail) {
  const std::vector<Mode> list = modes.list();
  const double k = s == heavy ? 1 : 0;
  Values f(modes.rows());
  for (int row = 0; row < modes.size(); ++row)
    f[row] = (with_tail || list[row].degree() + 2 <= modes.degree() ? 0.2 : 1e-4) * std::sin(1 + row * (2.3 + k));
  f[Modes::mass] = 1 + 0.3 * k;
  for (int axis = 0; moving_frames(model)[s] && axis < modes.components(); ++axis)
    f[modes.frame_velocity(axis)] = 0.4 * std::cos(axis + 2 * k);
  f[modes.frame_temperature()] = 1.1 - 0.4 * k;
  return f;
}

TEST(HotParts, TheRatesAreThePlainSumsOverThePairsOfParts) {
  const PerSpecies<double> hottest = {4, 2.1};
  for (const Modes& modes : {Modes(7, true), Modes(4, false), Modes(5, Symmetry::planar)})
    for (Model model : {usual_model(Operator::landau, 0.0233), usual_model(Operator::boltzmann, 0.4)})
      for (const PerSpecies<bool> tails : {PerSpecies<bool>{true, true}, {true, false}, {false, true}}) {
        model.charge = 1.3;
        model.scattering[heavy_heavy] = [](double cosine) { return 0.1 + 0.05 * cosine; };
        const PerSpecies<Values> f = {uneven_state(model, modes, light, tails.light),
                                      uneven_state(model, modes, heavy, tails.heavy)};
        const PerSpecies<Values> expected = sum_over_parts(model, modes, f, hottest),
                                 found = planned_rates(model, modes, f, hottest),
                                 plain = planned_rates(model, modes, f, {0, 0});
        for (const Species s : both_species) {
          EXPECT_LT(largest_difference(found[s], expected[s]), 1e-11 * largest_size(expected[s])) << name_of(s);
          if (!tails[s]) continue;
          EXPECT_GT(largest_difference(plain[s], expected[s]), 1e-3 * largest_size(expected[s])) << name_of(s);
        }
      }
}

}  // namespace
}  // namespace epochal
