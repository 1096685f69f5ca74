#include "dsmc/simulation.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "dsmc/collisions.hpp"
#include "dsmc/flow.hpp"
#include "dsmc/sampler.hpp"

namespace dsmc {
namespace {

/// The statistics over the batches of `measure(batch)`, which gives all quantities.
template <class Measure>
Estimates estimate(const std::vector<Sampler>& batches, Measure measure) {
  const auto count = static_cast<double>(batches.size());
  Eigen::ArrayXXd values(quantity_names.size(), batches.size());
  for (Eigen::Index batch = 0; batch < values.cols(); ++batch) values.col(batch) = measure(batches[batch]);
  if (!values.allFinite())
    throw std::runtime_error("a bin had no particle of a species: use more --particles, or fewer --bins");
  Estimates estimates{};
  for (Eigen::Index quantity = 0; quantity < values.rows(); ++quantity) {
    const double mean = values.row(quantity).mean();
    estimates[quantity] = {mean, std::sqrt((values.row(quantity) - mean).square().mean() / (count - 1))};
  }
  return estimates;
}

void centre_on_density(std::vector<Bin>& bins, double halfway) {
  const auto excess = [halfway](const Bin& bin) { return bin.species[mixture][density].value - halfway; };
  const auto before = std::adjacent_find(bins.begin(), bins.end(), [&](const Bin& left, const Bin& right) {
    return excess(left) < 0 && excess(right) >= 0;
  });
  if (before == bins.end()) throw std::runtime_error("the shock was lost: use a greater --length, or more --particles");
  const Bin &left = before[0], &right = before[1];
  const double centre = left.x + (right.x - left.x) * excess(left) / (excess(left) - excess(right));
  for (Bin& bin : bins) bin.x -= centre;
}

Result summarise(const Settings& settings, const std::vector<Sampler>& batches, double wander, double mean_density) {
  Result result{};
  const double width = settings.length / settings.bins;
  const int uncovered = static_cast<int>(std::ceil(wander / width));
  for (int index = uncovered; index < settings.bins - uncovered; ++index) {
    Bin& bin = result.bins.emplace_back();
    bin.x = (index + 0.5) * width;
    for (const int species : {light, heavy, mixture})
      bin.species[species] = estimate(batches, [&](const Sampler& batch) { return batch.moments(index, species); });
  }
  if (std::holds_alternative<Shock>(settings.problem)) {
    centre_on_density(result.bins, mean_density);
    return result;
  }
  result.mean = estimate(batches, [&](const Sampler& batch) {
    auto sum = batch.moments(0, mixture);
    for (int index = 1; index < settings.bins; ++index) sum += batch.moments(index, mixture);
    return (sum / settings.bins).eval();
  });
  return result;
}

}  // namespace

Result simulate(const Settings& settings) {
  check(settings);
  Random random(settings.seed);
  const Flow flow(settings);
  Collisions collisions(settings, flow.weight());
  Particles particles = flow.start(random);
  const auto advance = [&](long steps) {
    for (; steps > 0; --steps) {
      flow.move(particles, random);
      collisions.apply(particles, random);
    }
  };

  advance(std::lround(settings.warm_up / settings.step));
  std::vector<Sampler> batches(settings.batches, Sampler(settings, flow.weight()));
  const long samples = std::lround(settings.time / (settings.step * steps_per_sample * settings.batches));
  double wander = 0;
  for (Sampler& batch : batches)
    for (long sample = 0; sample < samples; ++sample) {
      advance(steps_per_sample - 1);
      flow.move(particles, random);
      const double origin = flow.displacement(particles);
      wander = std::max(wander, std::abs(origin));
      // The mean of the states before and after the collisions is that of Strang's splitting, of second order.
      batch.add(particles, origin);
      collisions.apply(particles, random);
      batch.add(particles, origin);
    }
  return summarise(settings, batches, wander, flow.mean_density());
}

}  // namespace dsmc
