#include "studies/benchmark/answers.hpp"

#include <numeric>

#include "mesh/ranks.hpp"

namespace epochal {
namespace {

enum class Kind { plasma, shock, gas };

constexpr const char* averaged[] = {"light/temperature", "light/velocity", "light/heat_flux",
                                    "heavy/temperature", "heavy/velocity", "heavy/pressure"};

struct StoredAnswers {
  Kind kind;
  int axes;
  bool axial;
  std::array<double, 7> values;  ///< The root mean squares, and then the Fingerprint's sum
};

constexpr StoredAnswers stored_answers[] = {{Kind::plasma,
                                             0,
                                             false,
                                             {1.1026136128296, 0.051992460631739, 0.031078090848341, 0.90051118778031,
                                              0.34668873645963, 1.598637373878, -1.9879944334041}},
                                            {Kind::plasma,
                                             0,
                                             true,
                                             {1.1684322356481, 0.04230160302779, 0.025316895835295, 0.96714238079845,
                                              0.29180395201261, 1.7211346122818, 20.855728017688}},
                                            {Kind::plasma,
                                             1,
                                             false,
                                             {1.1024292306761, 0.052108364823232, 0.035444264159361, 0.90052133330262,
                                              0.34671442797418, 1.5985728150313, -1.9899886371654}},
                                            {Kind::plasma,
                                             1,
                                             true,
                                             {1.1682496700637, 0.042342133428723, 0.03060581906579, 0.96715082539817,
                                              0.29183674078845, 1.721064117193, 20.855474923686}},
                                            {Kind::plasma,
                                             2,
                                             false,
                                             {1.1027214791327, 0.050814178976627, 0.032247494453781, 0.90052100503625,
                                              0.34645811642457, 1.6003579015853, -5.8173880917493}},
                                            {Kind::plasma,
                                             3,
                                             false,
                                             {1.1027427933835, 0.050966047584763, 0.032640844351603, 0.90052499745059,
                                              0.34640409785536, 1.6004462742849, -16.490444722286}},
                                            {Kind::shock,
                                             1,
                                             false,
                                             {2.07063711672566, 0.0206915215613485, 0.0597653432009503,
                                              1.71980256064328, 1.01414337292346, 5.29834646576357, -172.511334234237}},
                                            {Kind::shock,
                                             1,
                                             true,
                                             {2.19135623139971, 0.0250212016060571, 0.0726511104737229, 1.8330905281492,
                                              0.999227427109012, 5.65182694746854, 57.0217023967935}},
                                            {Kind::shock,
                                             2,
                                             false,
                                             {2.1180826688265, 0.020307983853592, 0.0740981308757715, 1.68720083767227,
                                              1.01564918285767, 5.18443555382197, -656.098959661599}},
                                            {Kind::shock,
                                             3,
                                             false,
                                             {2.17949372411882, 0.0172903110869088, 0.0685340358528111,
                                              1.69057323370385, 1.00535635326833, 5.5779430890972, -2124.5966312683}},
                                            {Kind::gas,
                                             3,
                                             false,
                                             {1.095071043437, 0.086010639815813, 0.0043537084131801, 0.9084072597581,
                                              0.33807783026002, 1.6109547155471, -21.639736541596}}};

double root_mean_square(const std::vector<double>& values, Index cells) {
  const auto squares = std::accumulate(values.begin(), values.end(), 0.0L,
                                       [](long double sum, double value) { return sum + value * value; });
  return std::sqrt(ranks::sum(static_cast<double>(squares)) / static_cast<double>(cells));
}

/// A mean hides errors of both signs, and those in few cells or in high modes. So each cell's whole state is also
/// summed with uneven weights. That sum must be the same in all its images, and over one period these are summed
/// likewise.
struct Fingerprint {
  double sum, spread;
};

Fingerprint fingerprint_of(const BenchCase& bench, Simulation& simulation) {
  const Block& block = simulation.block();
  const Grid& grid = simulation.problem().grid;
  std::vector<double> sums(block.total_cells());
  for (const Species s : both_species) {
    const std::vector<double> values = simulation.array(name_of(s));
    std::vector<double> weights(values.size() / sums.size());
    for (std::size_t row = 0; row < weights.size(); ++row) weights[row] = std::cos(static_cast<double>(2 * row + s));
    for (std::size_t cell = 0; cell < sums.size(); ++cell)
      sums[cell] = std::inner_product(weights.begin(), weights.end(), &values[cell * weights.size()], sums[cell]);
  }
  Index places = 1;
  for (std::size_t axis = 0; axis < bench.cells.size(); ++axis) places *= bench.period_along(axis);
  std::vector<double> extremes(2 * places, -HUGE_VAL);  // The highest sum at each place, and minus the lowest
  for (Index cell = 0; cell < block.total_cells(); ++cell) {
    const Triple at = grid.coordinates(block.global_cell(grid, cell));
    Index place = 0;
    for (std::size_t axis = 0; axis < bench.cells.size(); ++axis)
      place = place * bench.period_along(axis) + at[axis] % bench.period_along(axis);
    extremes[2 * place] = greater(extremes[2 * place], sums[cell]);
    extremes[2 * place + 1] = greater(extremes[2 * place + 1], -sums[cell]);
  }
  ranks::take_max(extremes.data(), static_cast<int>(extremes.size()));
  Fingerprint found = {0, 0};
  for (Index place = 0; place < places; ++place) {
    found.sum +=
        (2 + std::cos(static_cast<double>(place))) * extremes[2 * place] / std::sqrt(static_cast<double>(places));
    found.spread = greater(found.spread, extremes[2 * place] + extremes[2 * place + 1]);
  }
  return found;
}

bool has_whole_periods(const BenchCase& bench) {
  for (std::size_t axis = 0; axis < bench.cells.size(); ++axis)
    if (bench.cells[axis] % BenchCase::period != 0 || (bench.gas && axis == 1 && bench.cells[axis] != BenchCase::gap))
      return false;
  return true;
}

const StoredAnswers* stored_for(const BenchCase& bench) {
  if (bench.steps != BenchCase::usual_steps || bench.degree != BenchCase::usual_degree) return nullptr;
  const Kind kind = bench.gas ? Kind::gas : bench.shock ? Kind::shock : Kind::plasma;
  const int axes = bench.flow ? static_cast<int>(bench.cells.size()) : 0;
  for (const StoredAnswers& stored : stored_answers)
    if (stored.kind == kind && stored.axes == axes && stored.axial == bench.axial) return &stored;
  return nullptr;
}

}  // namespace

const char* const bench_reference_origin =
    "made by epochal's OpenMP build on one period of the data, and its tests hold them against the explicit scheme";

const char* const bench_reference_range =
    "References are stored for degree 8, 10 steps and multiples of 8 cells, with 16 along y in the case gas";

std::vector<Check> bench_checks(const BenchCase& bench, Simulation& simulation) {
  if (!has_whole_periods(bench)) return {};
  const Fingerprint fingerprint = fingerprint_of(bench, simulation);
  const Check repeats = {
      "largest difference from a cell's images", fingerprint.spread, 0, 1e-11, "symmetry", Evidence::exact};
  const StoredAnswers* stored = stored_for(bench);
  if (stored == nullptr) return repeats.passes() ? std::vector<Check>() : std::vector{repeats};

  const double tolerance = bench.shock ? 1e-8 : 1e-10;  // Hot parts and GMRES magnify rounding.
  const Snapshot snapshot = simulation.snapshot();
  std::vector<Check> checks;
  for (const char* name : averaged) {
    const double value = stored->values[checks.size()];
    checks.push_back({"root mean square of " + std::string(name),
                      root_mean_square(snapshot[name], simulation.problem().grid.total_cells()), value,
                      tolerance * value, "stored"});
  }
  checks.push_back({"weighted sum of all modes", fingerprint.sum, stored->values.back(), tolerance, "stored"});
  checks.push_back(repeats);
  return checks;
}

}  // namespace epochal
