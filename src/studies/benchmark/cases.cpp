#include "studies/benchmark/cases.hpp"

#include <fmt/format.h>

#include <numeric>

#include "core/text.hpp"
#include "input/input.hpp"
#include "mesh/ranks.hpp"

namespace epochal {
namespace {

struct StoredAnswers {
  int axes;
  bool axial;
  std::array<double, 6> values;
  bool shock = false;
};

constexpr StoredAnswers stored_answers[] = {
    {0,
     false,
     {1.1026136128296, 0.051992460631739, 0.031078090848341, 0.90051118778031, 0.34668873645963, 1.598637373878}},
    {0,
     true,
     {1.1684322356481, 0.04230160302779, 0.025316895835295, 0.96714238079845, 0.29180395201261, 1.7211346122818}},
    {1,
     false,
     {1.1024292306761, 0.052108364823232, 0.035444264159361, 0.90052133330262, 0.34671442797418, 1.5985728150313}},
    {1,
     true,
     {1.1682496700637, 0.042342133428723, 0.03060581906579, 0.96715082539817, 0.29183674078845, 1.721064117193}},
    {2,
     false,
     {1.1027214791327, 0.050814178976627, 0.032247494453781, 0.90052100503625, 0.34645811642457, 1.6003579015853}},
    {3,
     false,
     {1.1027427933835, 0.050966047584763, 0.032640844351603, 0.90052499745059, 0.34640409785536, 1.6004462742849}},
    {1,
     false,
     {2.0706371167257, 0.020691521561348, 0.05976534320095, 1.7198025606433, 1.0141433729235, 5.2983464657636},
     true},
    {1,
     true,
     {2.1913562313997, 0.025021201606057, 0.072651110473723, 1.8330905281492, 0.99922742710901, 5.6518269474685},
     true},
    {2,
     false,
     {2.1180768558017, 0.020274343091802, 0.073872927260049, 1.687201730597, 1.0156413788383, 5.1844306184204},
     true},
    {3,
     false,
     {2.1794812774896, 0.017218596240309, 0.067795466268042, 1.690563672139, 1.0053687907106, 5.5779026168204},
     true},
};

}  // namespace

const char* const bench_reference_origin =
    "made by epochal's OpenMP build on one period of the data, and its tests hold them against the explicit scheme";

std::vector<Index> BenchCase::cells_of(const std::string& size, bool flow, bool axial) {
  if (size != "small" && size != "medium" && size != "large")
    throw InputError("the size is small, medium or large, not " + size);
  const std::vector<Index> box = size == "small"    ? std::vector<Index>{16, 16, 16}
                                 : size == "medium" ? std::vector<Index>{32, 32, 40}
                                                    : std::vector<Index>{96, 96, 96};
  return flow && !axial ? box : std::vector<Index>{box[0] * box[1] * box[2]};
}

std::string BenchCase::input_text() const {
  if (cells.size() > 1 && (!flow || axial))
    throw InputError("--cells takes one number for the case collide, and with --axial");
  const double width = shock ? 0.4 : 2, step = shock ? 2.5e-3 : 2e-4;
  std::vector<std::string> counts, lengths;
  for (const Index count : cells) {
    counts.push_back(std::to_string(count));
    lengths.push_back(fmt::format("{}", width * static_cast<double>(count)));
  }
  // Every mode is away from zero, and no two axes are alike.
  const std::string y = cells.size() > 1 ? "y" : "x", z = cells.size() > 2 ? "z" : "x";
  const auto across = [&](const std::string& text) { return axial ? "" : text; };
  // A shock's layers differ fourfold in temperature and run into each other, and hot particles are everywhere.
  const auto layers = [&](const std::string& thin, const std::string& dense) {
    return shock ? "*(sin(k*x) > 0 ? " + dense + " : " + thin + ")" : "";
  };
  const std::string hot = shock ? "population = [{ density = 0.02, temperature = 8 }]" : "";
  return fmt::format(R"toml(parameters.k = "2*pi/{wavelength}"
model = {{ operator = "landau", epsilon = 0.0233 }}
velocity = {{ degree = 8, symmetry = "{symmetry}" }}
mesh = {{ cells = [{counts}], length = [{lengths}] }}
time = {{ step = {step}, end = {end} }}
[light]
density = "(1 + 0.2*sin(k*x) + 0.1*cos(k*{y} + 1)){compression}"
temperature = ["(1.3 + 0.2*cos(k*{z} + 2)){heating}", "1.1{heating}", "{transverse}{heating}"]
velocity = ["0.1*cos(k*{y})"{light_across}]
{hot}
[heavy]
density = "(1 + 0.2*cos(k*{z} + 0.5)){compression}"
temperature = ["(0.7 + 0.1*sin(k*{y} + 0.3)){heating}", "1.1{heating}", "{transverse}{heating}"]
velocity = ["0.2 + {speed}*sin(k*x + 0.7)"{heavy_across}]
{hot}
)toml",
                     fmt::arg("wavelength", width * period), fmt::arg("symmetry", axial ? "axial" : "none"),
                     fmt::arg("counts", joined(counts, ", ")), fmt::arg("lengths", joined(lengths, ", ")),
                     fmt::arg("step", step), fmt::arg("end", step * (warm_up_steps + steps)),
                     fmt::arg("compression", layers("1", "2")), fmt::arg("heating", layers("0.6", "2.4")),
                     fmt::arg("speed", shock ? 1.5 : 0.3), fmt::arg("hot", hot), fmt::arg("y", y), fmt::arg("z", z),
                     fmt::arg("transverse", axial ? 1.1 : 0.9), fmt::arg("light_across", across(", 0.05, -0.03")),
                     fmt::arg("heavy_across", across(", \"0.1*cos(k*" + z + ")\", \"0.2*sin(k*" + y + ") - 0.1\"")));
}

Problem BenchCase::problem() const {
  Problem problem = parse_input(input_text(), "the benchmark").problem;
  if (flow) return problem;
  // The same cells, cut loose from each other.
  const Grid row = problem.grid;
  problem.grid.axes = 0;
  const auto loosen = [&row](Profile& profile) {
    if (profile)
      profile = [row, on_row = profile](const Place& place) {
        return on_row({row.centre(place.cell), place.time, place.cell});
      };
  };
  for (const Species s : both_species) {
    Population& population = problem.species[s].populations.front();
    loosen(population.density);
    for (Profile& component : population.velocity) loosen(component);
    for (Profile& component : population.temperature) loosen(component);
  }
  return problem;
}

std::vector<std::pair<std::string, double>> BenchCase::answers(Simulation& simulation) {
  const Snapshot snapshot = simulation.snapshot();
  const auto cells = static_cast<double>(simulation.problem().grid.total_cells());
  std::vector<std::pair<std::string, double>> answers;
  for (const char* name : {"light/temperature", "light/velocity", "light/heat_flux", "heavy/temperature",
                           "heavy/velocity", "heavy/pressure"}) {
    const std::vector<double>& values = snapshot[name];
    const auto squares = std::accumulate(values.begin(), values.end(), 0.0L,
                                         [](long double sum, double value) { return sum + value * value; });
    answers.emplace_back(name, std::sqrt(ranks::sum(static_cast<double>(squares)) / cells));
  }
  return answers;
}

std::vector<Check> BenchCase::checks(Simulation& simulation) const {
  std::vector<Check> checks;
  if (steps != usual_steps || std::any_of(cells.begin(), cells.end(), [](Index count) { return count % period != 0; }))
    return checks;
  // GMRES restarts sooner on a large mesh, and so stops at another point within its residual.
  const double tolerance = shock ? 1e-3 : 1e-10;
  const auto computed = answers(simulation);
  for (const StoredAnswers& stored : stored_answers)
    for (std::size_t i = 0; stored.axes == simulation.problem().grid.axes && stored.axial == axial &&
                            stored.shock == shock && i < computed.size();
         ++i)
      checks.push_back({"root mean square of " + computed[i].first, computed[i].second, stored.values[i],
                        tolerance * stored.values[i], "stored"});
  return checks;
}

}  // namespace epochal
