// Transport coefficients against their published values.
#include "studies/verification/cases.hpp"
#include "studies/verification/suite.hpp"
#include "tables/coefficients.hpp"

namespace epochal {
namespace {

void examine_hard_spheres(Examination& e) {
  const Model model = limit_of(usual_model(Operator::boltzmann, 1));
  const auto at_degree = [&](int degree) {
    return transport_coefficients(model, e.tables(model, degree), {1, 1}, {1, 1});
  };
  const Coefficients one_term = at_degree(3);
  struct Row {
    int degree;
    double viscosity, conductivity, tolerance;
    const char* source;
  };
  for (const Row& row : {Row{5, 205.0 / 202, 45.0 / 44, 1e-10, "Cai, Torrilhon 2015"},
                         Row{7, 1178769.0 / 1160344, 60989.0 / 59512, 1e-10, "Cai, Torrilhon 2015"},
                         Row{9, 1.016005918782, 1.025134456144, 1e-10, "simkinetic's table"},
                         Row{11, 1.016027692673, 1.025197282402, 1e-10, "simkinetic's table"},
                         Row{13, 1.016032322242, 1.025212255349, 1e-10, "simkinetic's table"},
                         Row{16, 1.016034, 1.025218, 2e-6, "Pekeris, Alterman 1957"}}) {
    const Coefficients c = at_degree(row.degree);
    const std::string suffix = " over one term, degree " + std::to_string(row.degree);
    e.absolute("viscosity" + suffix, c.viscosity.heavy / one_term.viscosity.heavy, row.viscosity, row.tolerance,
               published_by(row.source));
    e.absolute("conductivity" + suffix, c.conductivity.heavy / one_term.conductivity.heavy, row.conductivity,
               row.tolerance, published_by(row.source));
  }
}

void examine_plasma(Examination& e) {
  const Model coulomb = limit_of(usual_model(Operator::landau, 1));
  const CollisionTables truncated = e.tables(coulomb, 5), converged = e.tables(coulomb, 16);
  // The references are alpha, beta, kappa_e and then, where they are published, eta_e, kappa_i, eta_i.
  const auto compare = [&](const CollisionTables& tables, double z, double electron_collisions,
                           const std::vector<double>& references, const Source& source) {
    Model model = coulomb;
    model.charge = z;
    model.strength[light_light] = electron_collisions;
    const Braginskii form =
        braginskii_form(model, transport_coefficients(model, tables, {1, 1 / z}, {1, 1}), {1, 1 / z}, {1, 1});
    const double values[] = {
        form.alpha,          form.beta, form.conductivity.light, form.viscosity.light, form.conductivity.heavy,
        form.viscosity.heavy};
    const char* names[] = {"alpha", "beta", "kappa_e", "eta_e", "kappa_i", "eta_i"};
    for (std::size_t i = 0; i < references.size(); ++i) {
      const double tolerance = tables.degree > 5 ? 1e-2 : i == 3 || i == 5 ? 5e-3 : 5e-4;
      const std::string gas = electron_collisions == 0 ? "Lorentz gas" : "Z = " + std::to_string(static_cast<int>(z));
      e.relative(names[i] + (", " + gas + ", degree " + std::to_string(tables.degree)), values[i], references[i],
                 tolerance, source);
    }
  };
  compare(truncated, 1, 1, {0.5128, 0.7111, 3.1616, 0.733, 3.906, 0.96}, published_by("Braginskii"));
  compare(truncated, 2, 1, {0.4309, 0.9052, 4.891}, published_by("Braginskii"));
  compare(converged, 1, 1, {0.504, 0.702, 3.204, 0.733, 3.950, 0.9652}, published_by("Ji, Held"));
  compare(converged, 1, 1, {0.5064, 0.6994, 3.203}, published_by("Spitzer, Haerm"));
  compare(converged, 1, 0, {3 * pi / 32, 1.5, 128 / (3 * pi)}, exact_value);
}

void examine_limit_coefficients(Examination& e) {
  const double references[2][5] = {{0.265962, 7.382907, 12.653689, 23.728050, 52.564316},
                                   {1.063846, 1.007129, 0.698787, 2.209481, 2.897814}};
  for (const Operator collisions : {Operator::landau, Operator::boltzmann}) {
    const Model model = limit_of(usual_model(collisions, 1));
    const Coefficients c = transport_coefficients(model, e.tables(model, 8), {1, 1}, {1, 1});
    const double values[] = {c.lambda, c.diffusion.d11, c.diffusion.d12, c.diffusion.d21, c.diffusion.d22};
    const char* names[] = {"lambda", "D11", "D12", "D21", "D22"};
    for (int i = 0; i < 5; ++i)
      e.absolute(names[i] + std::string(", ") + name_of(collisions), values[i],
                 references[static_cast<int>(collisions)][i], 1e-6, from_prototype);
  }
}

}  // namespace

std::vector<Topic> coefficient_topics() {
  return {{"hard spheres", examine_hard_spheres},
          {"plasma", examine_plasma},
          {"limit coefficients", examine_limit_coefficients}};
}

}  // namespace epochal
