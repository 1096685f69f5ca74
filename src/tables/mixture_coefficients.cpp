#include "tables/mixture_coefficients.hpp"

#include <cmath>
#include <numeric>

namespace epochal {

MixtureTransport::MixtureTransport(const Model& model, int degree) : epsilon_(model.epsilon), gamma_(gammas_of(model)) {
  const AngularMoments between = angular_moments(model, light_heavy, degree);
  const Wide ratio = square(Wide(epsilon_));
  for (const Species s : both_species) {
    const AngularMoments among = angular_moments(model, s == light ? light_light : heavy_heavy, degree);
    like_[s] = vector_and_tensor_blocks(degree, gamma_.like[s], among, 1, true);
    unlike_[s] =
        vector_and_tensor_blocks(degree, gamma_.unlike, between, s == light ? ratio : 1 / ratio, Departing::test);
  }
  light_on_heavy_ = vector_and_tensor_blocks(degree, gamma_.unlike, between, 1 / ratio, Departing::field);
}

/// Minus the rates of both species' runs, for their modes over the density. The heavy run comes first.
Matrix MixtureTransport::joint_block(int l, const RateFactors& factors, const PerSpecies<double>& density,
                                     double temperature) const {
  const int length = like_.light[l - 1].size();
  const double encounters = factors.unlike * density.light * density.heavy *
                            std::pow((1 + square(epsilon_)) * temperature, gamma_.unlike / 2);
  Matrix block(2 * length);
  for (int i = 0; i < length; ++i)
    for (int j = 0; j < length; ++j) {
      for (const Species s : both_species) {
        const int first = s == heavy ? 0 : length;
        const double among = factors.like[s] * square(density[s]) * std::pow(temperature, gamma_.like[s] / 2);
        const bool conserved = l == 1 && (i == 0 || j == 0);
        block(first + i, first + j) =
            -(conserved ? 0 : among * like_[s][l - 1](i, j)) - encounters * unlike_[s][l - 1](i, j);
      }
      block(i, length + j) = block(length + j, i) = -encounters * light_on_heavy_[l - 1](i, j);
    }
  return block;
}

MixtureCoefficients MixtureTransport::operator()(const RateFactors& factors, const PerSpecies<double>& density,
                                                 double temperature) const {
  using Vector = std::vector<double>;
  const auto response = [](const Matrix& block, const Vector& measured, const Vector& driven) {
    return std::inner_product(measured.begin(), measured.end(), solution(block, driven).begin(), 0.0);
  };
  const Matrix tensors = joint_block(2, factors, density, temperature);
  Vector shear(tensors.size());
  shear[0] = density.heavy;
  shear[tensors.size() / 2] = density.light;
  const Vector stress = solution(tensors, shear);
  const PerSpecies<double> viscosity = {temperature * density.light * stress[tensors.size() / 2],
                                        temperature * density.heavy * stress[0]};

  // In the frame of the heavy gas, whose momentum mode is then left out.
  const Matrix vectors = joint_block(1, factors, density, temperature).without_first(1);
  const int light_momentum = vectors.size() / 2;
  const double heavy_speed = std::sqrt(temperature), light_speed = heavy_speed / epsilon_;
  Vector drift(vectors.size()), heat(vectors.size());
  drift[light_momentum] = light_speed;
  heat[0] = std::sqrt(2.5) * density.heavy * heavy_speed;
  heat[light_momentum + 1] = std::sqrt(2.5) * density.light * light_speed;
  const double mobility = response(vectors, drift, drift), cross = response(vectors, drift, heat);
  const double diffusion = density.light * density.heavy / (density.light + density.heavy) * mobility;
  return {viscosity.light + viscosity.heavy, response(vectors, heat, heat) - square(cross) / mobility, diffusion,
          -cross / diffusion, viscosity};
}

}  // namespace epochal
