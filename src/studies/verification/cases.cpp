#include "studies/verification/cases.hpp"

#include "tables/coefficients.hpp"

namespace epochal {
namespace {

/// Unlike std::max, this keeps what is not a number.
double worse(double a, double b) { return a > b || std::isnan(a) ? a : b; }

}  // namespace

Model usual_model(Operator collisions, double epsilon) {
  Model model;
  model.collisions = collisions;
  model.gamma = collisions == Operator::landau ? -3 : 1;
  model.epsilon = epsilon;
  return model;
}

Problem relaxation_case(Operator collisions, double epsilon) {
  Problem problem;
  problem.model = usual_model(collisions, epsilon);
  problem.velocity.axial = true;
  problem.species.light.populations = {maxwellian(constant(1), {}, constant(2))};
  problem.species.heavy.populations = {maxwellian(constant(1.5), {constant(0.5)}, constant(0.2))};
  return problem;
}

Problem mild_relaxation_case(double epsilon) {
  Problem problem = relaxation_case(Operator::landau, epsilon);
  problem.species.light.populations = {maxwellian(constant(1), {}, constant(1.2))};
  problem.species.heavy.populations = {maxwellian(constant(1), {}, constant(0.8))};
  return problem;
}

Profile harmonic(double mean, double a, double b, const std::array<double, 3>& wavenumber) {
  return [=](const Place& place) {
    const double phase =
        wavenumber[0] * place.position[0] + wavenumber[1] * place.position[1] + wavenumber[2] * place.position[2];
    return mean + a * std::sin(phase) + b * std::cos(phase);
  };
}

Problem wave_case(Operator collisions, double epsilon, Index cells, const Triple& direction) {
  const double size = std::sqrt(static_cast<double>(direction[0] + direction[1] + direction[2]));
  Problem problem;
  problem.model = usual_model(collisions, epsilon);
  problem.grid.axes = direction[2] != 0 ? 3 : direction[1] != 0 ? 2 : 1;
  problem.grid.limited = false;
  problem.velocity = {6, problem.grid.axes == 1};
  std::array<double, 3> k = {};
  for (int axis = 0; axis < problem.grid.axes; ++axis) {
    problem.grid.cells[axis] = direction[axis] != 0 ? cells : 1;
    problem.grid.length[axis] = 10 * size;
    k[axis] = direction[axis] != 0 ? 2 * pi / problem.grid.length[axis] : 0;
  }
  const auto along = [&](double a, double b) {
    VectorProfile vector;
    for (int axis = 0; axis < 3; ++axis)
      if (direction[axis] != 0) vector[axis] = harmonic(0, a / size, b / size, k);
    return vector;
  };
  problem.species.light = {{maxwellian(harmonic(1, 0.2, 0, k), {}, harmonic(1, 0, 0.2, k))}, along(0.1, 0)};
  problem.species.heavy = {{maxwellian(harmonic(1, 0, 0.2, k), along(0.3, 0), harmonic(0.6, 0.1, 0, k))},
                           along(0, -0.1)};
  return problem;
}

std::complex<double> measure_ion_acoustic_wave(SchemeKind scheme, Index cells,
                                               const std::function<Simulation(const Problem&)>& start) {
  constexpr double z = 2, length = 40, k = 2 * pi / length, amplitude = 1e-5, end = 4;
  Problem problem;
  problem.model = usual_model(Operator::landau, 1e-6);
  problem.model.charge = z;
  problem.model.zero_current = true;
  problem.velocity = {5, true};
  problem.grid = {1, {cells, 1, 1}, {length, 1, 1}, {}, false};
  problem.time.scheme = scheme;

  // The eigenvector, from the equations of continuity and of the two temperatures.
  const Coefficients c = transport_coefficients(problem.model, {limit_of(problem.model), 5}, {1, 1 / z}, {1, 1});
  const std::complex<double> s = ion_acoustic_exponent, velocity = std::complex<double>(0, 1) * s / k;
  const double x = 3 * c.lambda / z;
  const std::complex<double> light_loss = 1.5 * s + c.conductivity.light * k * k + x, heavy_loss = 1.5 * s + z * x;
  const std::complex<double> light_heat = s * (heavy_loss + x) / (light_loss * heavy_loss - z * x * x),
                             heavy_heat = (s + z * x * light_heat) / heavy_loss;
  const auto mode = [&](double mean, std::complex<double> part) {
    return harmonic(mean, -amplitude * part.imag(), amplitude * part.real(), {k, 0, 0});
  };
  problem.species.light.populations = {
      maxwellian(mode(1, 1), {mode(0, problem.model.epsilon * velocity)}, mode(1, light_heat))};
  problem.species.heavy.populations = {maxwellian(mode(1 / z, 1 / z), {mode(0, velocity)}, mode(1, heavy_heat))};

  Simulation simulation = start(problem);
  simulation.advance_to(end);
  const std::vector<double> density = simulation.snapshot()["heavy/density"];
  std::complex<double> sum = 0;
  for (Index cell = 0; cell < cells; ++cell)
    sum += (z * density[cell] - 1) * std::polar(1.0, -k * problem.grid.centre(cell)[0]);
  return std::log(2.0 * sum / (static_cast<double>(cells) * amplitude)) / end;
}

double distance(const Snapshot& a, const Snapshot& b) {
  double largest = 0;
  for (const char* name :
       {"light/density", "light/temperature", "heavy/density", "heavy/temperature", "heavy/velocity"})
    for (std::size_t i = 0; i < a[name].size(); ++i) largest = worse(largest, std::abs(a[name][i] - b[name].at(i)));
  return largest;
}

double conservation_error(const Summary& before, const Summary& after) {
  double error = std::abs(after.energy / before.energy - 1);
  for (const Species s : both_species)
    error = worse(error, std::abs(after.species[s].mass / before.species[s].mass - 1));
  for (int axis = 0; axis < 3; ++axis)
    error = worse(error, std::abs(after.momentum[axis] - before.momentum[axis]) / before.species.heavy.mass);
  return error;
}

}  // namespace epochal
