#include "tables/angular.hpp"

#include <cmath>

#include "core/errors.hpp"
#include "core/text.hpp"
#include "velocity/harmonics.hpp"

namespace epochal {
namespace {

/// The measure 4 pi b s ds, with s = sin(chi/2), as a quadrature rule that is refined where b is rough.
class DeflectionRule {
 public:
  explicit DeflectionRule(const Scattering& b) : b_(b) {
    // Panels halve towards s = 0 until cos(chi) can no longer tell their nodes apart. What lies
    // below the last is the sum of a geometric series.
    constexpr int panels = 17;
    Wide high = 1, before = 0, last = 0;
    for (int panel = 0; panel < panels; ++panel, high /= 2) {
      before = last;
      last = refine(high / 2, high);
    }
    if (last == 0) return;
    const Wide ratio = last / before;
    if (!(ratio < 0.99L))
      throw InputError("b grows so fast towards cos_chi = 1 that the collision rate diverges; use the Landau operator");
    nodes_.push_back({high / 2, last * ratio / (1 - ratio) / square(high / 2)});
  }

  const std::vector<Node>& nodes() const { return nodes_; }

 private:
  struct Panel {
    Wide low, high;
    std::vector<Node> nodes;
    Wide transfer;  ///< The integral of s^2, by which convergence is judged
  };

  Panel panel_on(Wide low, Wide high) const {
    Panel panel{low, high, {}, 0};
    for (const Node& node : gauss_) {
      const Wide s = (low + high + (high - low) * node.place) / 2;
      const auto cosine = static_cast<double>(1 - 2 * s * s);
      const double value = b_ ? b_(cosine) : 1 / (4 * pi);
      if (!(value >= 0) || !std::isfinite(value))
        throw InputError("b is " + brief(value) + " at cos_chi = " + brief(cosine, 6) +
                         ", but must be finite and not negative");
      panel.nodes.push_back({s, 4 * pi * value * s * (high - low) * node.weight});
      panel.transfer += panel.nodes.back().weight * s * s;
    }
    return panel;
  }

  Wide refine(Wide low, Wide high) {
    constexpr std::size_t most_nodes = 400000;
    std::vector<Panel> open = {panel_on(low, high)};
    // Rounding in cos(chi) makes b noisy at small angles.
    const Wide noise = 1e-14L / (low * low);
    Wide total = 0, scale = open[0].transfer;
    while (!open.empty()) {
      const Panel whole = std::move(open.back());
      open.pop_back();
      const Wide middle = (whole.low + whole.high) / 2;
      const Panel halves[] = {panel_on(whole.low, middle), panel_on(middle, whole.high)};
      const Wide sum = halves[0].transfer + halves[1].transfer;
      scale = greater(scale, sum);
      const bool resolved = std::abs(sum - whole.transfer) <= noise * scale;
      if (!resolved && (nodes_.size() > most_nodes || open.size() > 64))
        throw InputError("b cannot be integrated near cos_chi = " +
                         brief(static_cast<double>(1 - 2 * middle * middle), 6));
      for (const Panel& half : halves) {
        if (resolved) nodes_.insert(nodes_.end(), half.nodes.begin(), half.nodes.end());
        if (!resolved) open.push_back(half);
      }
      if (resolved) total += sum;
    }
    return total;
  }

  const Scattering& b_;
  const std::vector<Node> gauss_ = gauss_legendre(max_degree + 4);
  std::vector<Node> nodes_;
};

}  // namespace

AngularMoments boltzmann_moments(const Scattering& b, int degree) {
  AngularMoments moments(degree + 1, std::vector<Wide>(degree + 1));
  const DeflectionRule rule(b);
  for (const Node& node : rule.nodes()) {
    const std::vector<Wide> polynomials = legendre(degree, 0, -node.place);
    Wide term = node.weight;
    for (int d = 1; d <= degree; ++d) {
      term *= 2 * node.place;
      for (int l = d % 2; l <= d; l += 2) moments[d][l] += term * polynomials[l] / std::sqrt(Wide(2 * l + 1));
    }
  }
  if (moments[1][1] == 0) throw InputError("b is zero at every angle; to switch collisions off, use model.strength");
  return moments;
}

AngularMoments landau_moments(double epsilon, int degree) {
  AngularMoments moments(degree + 1, std::vector<Wide>(degree + 1));
  const Wide factor = square(1 + square(Wide(epsilon)));
  moments[1][1] = moments[2][2] = -factor;
  moments[2][0] = 2 * factor;
  return moments;
}

AngularMoments angular_moments(const Model& model, Pairing pairing, int degree) {
  if (model.collisions == Operator::boltzmann) return boltzmann_moments(model.scattering[pairing], degree);
  return landau_moments(pairing == light_heavy ? model.epsilon : 1, degree);
}

}  // namespace epochal
