#include "ion_shock/ions.hpp"

#include <algorithm>
#include <numeric>

#include "ion_shock/coulomb.hpp"
#include "ion_shock/electrons.hpp"

namespace ion_shock {

Ions::Ions(const Shock& shock, int cells, double per_cell, std::uint64_t seed)
    : shock_(shock), cells_(cells), width_(shock.length() / cells), per_cell_(per_cell), random_(seed) {
  for (int cell = 0; cell < cells; ++cell)
    add(shock.initial((cell + 0.5) * width_), cell * width_, (cell + 1) * width_);
}

void Ions::add(const State& state, double from, double to) {
  for (std::size_t left = random_.round(state.density * per_cell_ * (to - from) / width_); left > 0; --left)
    ions_.push_back({state.velocity * Eigen::Vector3d::UnitX() + std::sqrt(state.temperature) * random_.normal_vector(),
                     from + (to - from) * random_.uniform(), 0});
}

/// Each reservoir is filled as deep as its fastest ions fly.
void Ions::fly(double time) {
  const auto reach = [&](const State& state) { return time * (state.velocity + 6 * std::sqrt(state.temperature)); };
  const double length = shock_.length();
  add(shock_.upstream(), -reach(shock_.upstream()), 0);
  add(shock_.downstream(), length, length + reach(shock_.downstream()));
  for (Particle& ion : ions_) ion.x += time * ion.velocity.x();
  ions_.erase(
      std::remove_if(ions_.begin(), ions_.end(), [&](const Particle& ion) { return ion.x < 0 || ion.x >= length; }),
      ions_.end());
}

int Ions::cell_of(double x, int parts) const {
  return std::min(static_cast<int>(x / width_ * parts), cells_ * parts - 1);
}

/// Partners come from the same half of a cell, which lessens the false viscosity of their distance.
void Ions::collide(double time) {
  constexpr int parts = 2;
  std::vector<std::ptrdiff_t> starts(cells_ * parts + 1);
  for (const Particle& ion : ions_) ++starts[cell_of(ion.x, parts)];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  sorted_.resize(ions_.size());
  for (const Particle& ion : ions_) sorted_[--starts[cell_of(ion.x, parts)]] = ion;
  ions_.swap(sorted_);
  for (int bin = 0; bin < cells_ * parts; ++bin)
    ion_shock::collide(ions_.begin() + starts[bin], ions_.begin() + starts[bin + 1],
                       static_cast<double>(starts[bin + 1] - starts[bin]) * parts / per_cell_, time, random_);
}

Ions::Neighbours Ions::neighbours(double x) const {
  const double low = std::floor(x / width_ - 0.5);
  return {std::max(static_cast<int>(low), 0), std::min(static_cast<int>(low) + 1, cells_ - 1), x / width_ - 0.5 - low};
}

std::pair<Profile, Profile> Ions::density_and_velocity() const {
  Eigen::ArrayX2d sums = Eigen::ArrayX2d::Zero(cells_, 2);
  for (const Particle& ion : ions_) {
    const Neighbours near = neighbours(ion.x);
    const Eigen::Array<double, 1, 2> values(1, ion.velocity.x());
    sums.row(near.low) += (1 - near.high_share) * values;
    sums.row(near.high) += near.high_share * values;
  }
  return {sums.col(0) / per_cell_, sums.col(1) / sums.col(0)};
}

/// The friction and the kicks are one exact step of Ornstein and Uhlenbeck's process.
Profile Ions::meet_electrons(const Profile& density, const Profile& velocity, const Profile& temperature, double time) {
  const Profile field = -gradient(density * temperature, width_) / density;
  const Profile kept = (-time / density.binaryExpr(temperature, &exchange_time)).exp();
  const Profile kick = (temperature * (1 - kept.square())).sqrt();
  Profile heat = Profile::Zero(cells_);
  for (Particle& ion : ions_) {
    const Neighbours near = neighbours(ion.x);
    const int cell = cell_of(ion.x);
    const Eigen::Vector3d before = ion.velocity - near(velocity) * Eigen::Vector3d::UnitX();
    const Eigen::Vector3d after = kept[cell] * before + kick[cell] * random_.normal_vector();
    heat[cell] += (after.squaredNorm() - before.squaredNorm()) / 2;
    ion.velocity += after - before + time * near(field) * Eigen::Vector3d::UnitX();
  }
  return heat / (per_cell_ * time);
}

Eigen::ArrayX4d Ions::moments() const {
  Eigen::ArrayX4d sums = Eigen::ArrayX4d::Zero(cells_, 4);
  for (const Particle& ion : ions_) {
    const double along = ion.velocity.x();
    sums.row(cell_of(ion.x)) += Eigen::Array<double, 1, 4>(1, along, along * along, ion.velocity.squaredNorm());
  }
  return sums / per_cell_;
}

}  // namespace ion_shock
