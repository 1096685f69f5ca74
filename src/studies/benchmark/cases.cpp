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
     {1.1024285413198, 0.052105502091954, 0.035443444247184, 0.90053223468251, 0.34666284954694, 1.598590686016}},
    {1,
     true,
     {1.1682491280581, 0.042339520385617, 0.030605101000692, 0.96715635386356, 0.2918001147594, 1.721071526245}},
    {2,
     false,
     {1.1027200265457, 0.050808939311239, 0.032245743529758, 0.90053374328094, 0.34640278576105, 1.6003722355183}},
    {3,
     false,
     {1.1027422072806, 0.050960828169415, 0.032639029821066, 0.90053819603226, 0.34634086795684, 1.6004667419396}},
    {1,
     false,
     {2.0705936830925, 0.020669171924231, 0.059759023891396, 1.7260119742356, 1.000084457944, 5.3309893625604},
     true},
    {1,
     true,
     {2.1913172924113, 0.025002130907724, 0.072678796298934, 1.8384981553667, 0.98533701844336, 5.6819901638973},
     true},
    {2,
     false,
     {2.1180014572573, 0.020266795106753, 0.074067175417826, 1.6948932352443, 0.9996292604141, 5.2213009402401},
     true},
    {3,
     false,
     {2.1794141069915, 0.017247968238452, 0.067748583258593, 1.7008759039092, 0.98618325627663, 5.6173835027485},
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
