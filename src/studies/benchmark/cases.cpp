#include "studies/benchmark/cases.hpp"

#include <fmt/format.h>

#include <map>

#include "core/text.hpp"
#include "input/input.hpp"

namespace epochal {
namespace {

void change_profiles(Problem& problem, const std::function<Profile(const Profile&)>& change) {
  const auto apply = [&](Profile& profile) {
    if (profile) profile = change(profile);
  };
  for (const Species s : both_species)
    for (Population& population : problem.species[s].populations) {
      apply(population.density);
      for (Profile& component : population.velocity) apply(component);
      for (Profile& component : population.temperature) apply(component);
    }
}

}  // namespace

std::vector<Index> BenchCase::cells_of(const std::string& size) const {
  const std::map<std::string, Triple> boxes = {{"small", {16, 16, 16}},
                                               {"medium", {32, 32, 40}},
                                               {"large", {96, 96, 96}},
                                               {"node", {192, 192, 96}},
                                               {"cluster", {384, 384, 384}}};
  const auto found = boxes.find(size);
  if (found == boxes.end()) throw InputError("the size is small, medium, large, node or cluster, not " + size);
  const auto [x, y, z] = found->second;
  if (gas) return {x, gap, y * z / gap};
  return flow && !axial ? std::vector<Index>{x, y, z} : std::vector<Index>{x * y * z};
}

std::string BenchCase::input_text() const {
  if (cells.size() > 1 && (!flow || axial))
    throw InputError("--cells takes one number for the case collide, and with --axial");
  if (gas && (axial || cells.size() != 3)) throw InputError("the case gas needs three axes, and no --axial");
  const double width = cell_width(), step = shock ? 2.5e-3 : gas ? 2e-3 : 2e-4;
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
  return fmt::format(
      R"toml(parameters.k = "2*pi/{wavelength}"
model = {{ {model} }}
velocity = {{ degree = {degree}, symmetry = "{symmetry}" }}
mesh = {{ cells = [{counts}], length = [{lengths}]{boundary} }}
{walls}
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
      fmt::arg("model", gas ? "operator = 'boltzmann', epsilon = 0.5" : "operator = 'landau', epsilon = 0.0233"),
      fmt::arg("degree", degree), fmt::arg("boundary", gas ? ", boundary = ['periodic', 'wall', 'periodic']" : ""),
      fmt::arg("walls", gas ? "wall = { y_min.temperature = 1, y_max = { temperature = 1.2, velocity = 0.3 } }" : ""),
      fmt::arg("wavelength", width * period), fmt::arg("symmetry", axial ? "axial" : "none"),
      fmt::arg("counts", joined(counts, ", ")), fmt::arg("lengths", joined(lengths, ", ")), fmt::arg("step", step),
      fmt::arg("end", step * (warm_up_steps + steps)), fmt::arg("compression", layers("1", "2")),
      fmt::arg("heating", layers("0.6", "2.4")), fmt::arg("speed", shock ? 1.5 : 0.3), fmt::arg("hot", hot),
      fmt::arg("y", y), fmt::arg("z", z), fmt::arg("transverse", axial ? 1.1 : 0.9),
      fmt::arg("light_across", across(", 0.05, -0.03")),
      fmt::arg("heavy_across", across(", \"0.1*cos(k*" + z + ")\", \"0.2*sin(k*" + y + ") - 0.1\"")));
}

Problem BenchCase::problem() const {
  Problem problem = parse_input(input_text(), "the benchmark").problem;
  // Each cell takes the data of its image in the first period, so that they repeat to the last bit.
  change_profiles(problem, [grid = problem.grid, width = cell_width()](const Profile& profile) {
    return [=](const Place& place) {
      Place image = place;
      for (int axis = 0; axis < grid.axes; ++axis)
        image.position[axis] = (static_cast<double>(grid.coordinates(place.cell)[axis] % period) + 0.5) * width;
      return profile(image);
    };
  });
  problem.time.long_restarts = false;  // Or the iterations, and so the answer, would depend on the size.
  if (!flow) problem.grid.axes = 0;    // The same cells, cut loose from each other
  return problem;
}

}  // namespace epochal
