#include "simulation/magnetisation.hpp"

#include <cmath>

#include "core/text.hpp"
#include "tables/coefficients.hpp"
#include "tables/magnetised_coefficients.hpp"

namespace epochal {
namespace {

/// Calls visit(place) for a sample of the cells, at a few times if the field varies.
template <class Visit>
void for_places_and_times(const Problem& problem, double end, const Visit& visit) {
  const int times = problem.magnetic_field.varies_in_time ? 8 : 0;
  for_sampled_places(problem.grid, [&](Place place) {
    for (int i = 0; i <= times; ++i) {
      place.time = i * end / 8;
      visit(place);
    }
  });
}

/// The error peaks at a Hall parameter of some ten, so this looks at the whole range that the run starts with.
std::string degree_warning(const Problem& problem, double end) {
  double least = HUGE_VAL, most = 0;
  for_places_and_times(problem, end, [&](const Place& place) {
    const double hall = hall_parameters(problem, place).light;
    least = lesser(least, hall);
    most = greater(most, hall);
  });
  if (!(most > 0 && std::isfinite(most))) return "";
  const double charge = effective_charge(problem.model, first_cell_state(problem).density);
  const int degree = problem.velocity.degree;
  const auto shares_at = [&](double hall) {
    auto shares = magnetised_coefficients(charge, hall, degree).values;
    const auto converged = magnetised_coefficients(charge, hall, converged_magnetised_degree).values;
    for (std::size_t i = 0; i < shares.size(); ++i) shares[i] /= converged[i];
    return shares;
  };
  const auto error_in = [](const auto& shares) { return std::abs(shares[MagnetisedCoefficients::kappa_perp] - 1); };
  double worst = most;
  auto shares = shares_at(most);
  for (double hall = lesser(most / 2, 100.0); hall > greater(least, 0.1); hall /= 2)
    if (const auto lower = shares_at(hall); error_in(lower) > error_in(shares)) {
      worst = hall;
      shares = lower;
    }
  if (most <= 1 && error_in(shares) <= 0.05) return "";
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < shares.size(); ++i)
    if (std::abs(shares[i] - 1) > 0.05)
      parts.push_back(brief(std::round(100 * shares[i])) + "% of " + MagnetisedCoefficients::names[i]);
  if (parts.empty()) return "";
  const std::string range =
      brief(least, 3) == brief(most, 3) ? "" : ", the worst case between " + brief(least, 3) + " and " + brief(most, 3);
  return "at the electrons' Hall parameter of " + brief(worst, 3) + range +
         ", velocity.degree = " + std::to_string(degree) + " gives " + joined(parts, ", ") +
         ". Any other coefficient across the magnetic field is within 5%; they all converge slowly with the degree";
}

}  // namespace

double field_strength(const Problem& problem, const Place& place) {
  const auto [x, y, z] = evaluate(problem.magnetic_field.components, place);
  return std::hypot(x, y, z);
}

PerSpecies<double> hall_parameters(const Problem& problem, const Place& place) {
  const BulkState state = state_at(problem, {place.position, 0, place.cell});
  const PerSpecies<double> times = collision_times(problem.model, state.density, state.temperature);
  const double field = field_strength(problem, place);
  return {field * times.light, problem.model.charge * field * problem.model.epsilon * times.heavy};
}

std::vector<std::string> magnetic_warnings(const Problem& problem, double end) {
  std::vector<std::string> warnings, mirrors;
  if (!problem.is_magnetised()) return warnings;
  if (const std::string warning = is_coulomb(problem.model) ? degree_warning(problem, end) : ""; !warning.empty())
    warnings.push_back(warning);
  for_each_side(problem.grid, Boundary::mirror, [&](int axis, int upper) {
    if (problem.magnetic_field.has_part_across(axis)) mirrors.push_back(side_name(axis, upper));
  });
  if (!mirrors.empty())
    warnings.push_back("a mirror is no plane of symmetry for a magnetic field along it, as at " +
                       joined(mirrors, " and ") +
                       ": it acts as a smooth wall. For a symmetric flow, take a periodic mesh");
  return warnings;
}

}  // namespace epochal
