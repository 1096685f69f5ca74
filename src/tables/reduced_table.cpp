// With X = c1 x, Y = c1 y, Z = c2 z and rho = 1/c1^2, the generating function of the operator is
//
//   exp(rho X.Y) J(mu rho X, X + Y + Z),
//
// where c1 = s1/S, c2 = -s2/S, mu is the field particle's share of the mass, and J is the closed
// form of the integral over relative velocities (docs/method.md). X is put on the polar axis, so
// that only modes b and c of equal m meet. R follows from the orthogonality of G over that m.
#include "tables/reduced_table.hpp"

#include <cmath>

#include "velocity/harmonics.hpp"

namespace epochal {
namespace {

using Series = std::vector<Wide>;

/// The modes (n, l) of one m, and the multiplication by the polar coordinate among them.
class PolarLadder {
 public:
  PolarLadder(int degree, int m) : first_(degree + 2) {
    for (int l = m; l <= degree; ++l) {
      first_[l] = size();
      for (int n = 0; 2 * n + l <= degree; ++n) modes_.push_back({n, l, m});
    }
    for (const Mode& from : modes_)
      for (const Mode& to : {Mode{from.n, from.l + 1, m}, Mode{from.n + 1, from.l - 1, m}}) {
        if (to.l < m || to.degree() > degree) continue;
        const int high = greater(from.l, to.l);
        const Wide angular = std::sqrt(Wide(high * high - m * m) / (4 * high * high - 1));
        links_.push_back({index(from), index(to), angular * burnett_norm(from.n, from.l) / burnett_norm(to.n, to.l)});
      }
  }

  int size() const { return static_cast<int>(modes_.size()); }
  const Mode& operator[](int i) const { return modes_[i]; }
  int index(const Mode& mode) const { return first_[mode.l] + mode.n; }

  /// Replaces a series by its product with the polar coordinate, or its derivative along it, over `divisor`.
  void multiply(Series& series, int divisor) const { apply(series, divisor, &Link::from, &Link::to); }
  void differentiate(Series& series, int divisor) const { apply(series, divisor, &Link::to, &Link::from); }

 private:
  struct Link {
    int from, to;
    Wide weight;
  };

  void apply(Series& series, int divisor, int Link::*source, int Link::*target) const {
    spare_.assign(series.size(), 0);
    const Wide factor = Wide(1) / divisor;
    for (const Link& link : links_) spare_[link.*target] += factor * link.weight * series[link.*source];
    series.swap(spare_);
  }

  mutable Series spare_;
  std::vector<int> first_;
  std::vector<Mode> modes_;
  std::vector<Link> links_;
};

/// The part of J(mu rho X, X + q) that goes with rho^p X^i, as a series in q.
struct RelativeTerm {
  int p, i;
  Series series;
};

std::vector<RelativeTerm> relative_terms(const PolarLadder& ladder, int degree, Wide gamma,
                                         const AngularMoments& moments, Wide mu) {
  std::vector<RelativeTerm> terms;
  for (int p = 1; p <= degree; ++p) {
    Series series(ladder.size());
    bool any = false;
    for (int l = p % 2; l <= p; l += 2) {
      any = any || moments[p][l] != 0;
      Wide value = moments[p][l] * square(burnett_norm((p - l) / 2, l)) * std::sqrt(Wide(2 * l + 1)) *
                   speed_moment(gamma + p + l) * std::pow(mu, p);
      for (int n = 0; 2 * n + l <= 3 * degree; ++n) {
        series[ladder.index({n, l, 0})] = value * burnett_norm(n, l);
        value *= gamma + p - l - 2 * n;
      }
    }
    for (int i = p; any && i <= degree; ++i) {  // Taylor's series in X
      terms.push_back({p, i, series});
      ladder.differentiate(series, i - p + 1);
    }
  }
  return terms;
}

/// Finds the table one field mode at a time, as polynomials in rho.
class ColumnBuilder {
 public:
  ColumnBuilder(const Modes& radial, Wide gamma, const AngularMoments& moments, Wide mu)
      : radial_(radial),
        list_(radial.list()),
        powers_(radial.degree() + 1),
        gaunt_(radial.degree()),
        wide_(3 * radial.degree(), 0),
        terms_(relative_terms(wide_, radial.degree(), gamma, moments, mu)) {
    for (int m = 0; m <= radial.degree(); ++m) ladders_.emplace_back(radial.degree(), m);
    for (int i = 0; i < wide_.size(); ++i) norms_.push_back(burnett_norm(wide_[i].n, wide_[i].l));
    for (RelativeTerm& term : terms_)
      for (int i = 0; i < wide_.size(); ++i) term.series[i] /= norms_[i];
  }

  /// The coefficient of rho^p for the modes (a, b, c), at [a * size + b][p]. It is whole for l_b up to `top_lb`, and
  /// empty where the three do not couple.
  std::vector<Series> column(const Mode& c, int top_lb = max_degree) const {
    const std::size_t size = list_.size();
    std::vector<Series> sums(size * size);
    Series weights(size * size);
    for (int m = 0; m <= lesser(c.l, top_lb); ++m) {
      const PolarLadder& ladder = ladders_[m];
      const std::vector<Series> means = gaunt_means(c.l, m);
      const std::vector<Series> parts = expand(ladder, c, means);
      const int copies = m > 0 ? 2 : 1;
      for (std::size_t a = 0; a < size; ++a)
        for (int b = 0; b < ladder.size(); ++b) {
          const Wide mean = means[ladder[b].l][list_[a].l];
          if (mean == 0 || ladder[b].l > top_lb) continue;
          const std::size_t pair = a * size + radial_.row(ladder[b].n, ladder[b].l, 0);
          const int d = list_[a].degree();
          sums[pair].resize(powers_);
          for (int p = 1; p <= d; ++p) sums[pair][p] += copies * mean * parts[d * powers_ + p][b];
          weights[pair] += copies * mean * mean;
        }
    }
    for (std::size_t pair = 0; pair < size * size; ++pair) {
      if (weights[pair] == 0) continue;
      const Mode& a = list_[pair / size];
      const Wide scale = 1 / (weights[pair] * norm(a) * std::sqrt(Wide(2 * a.l + 1)));
      for (Wide& sum : sums[pair]) sum *= scale;
    }
    return sums;
  }

 private:
  Wide norm(const Mode& mode) const { return norms_[wide_.index(mode)]; }

  /// G of (l, 0), (lb, m) and (lc, m), at [lb][l].
  std::vector<Series> gaunt_means(int lc, int m) const {
    std::vector<Series> means(powers_, Series(2 * static_cast<std::size_t>(powers_)));
    for (int lb = m; lb < powers_; ++lb)
      for (int l = std::abs(lb - lc); l <= lb + lc; l += 2) means[lb][l] = gaunt_.polar(l, 0, lb, m, lc, m);
    return means;
  }

  /// The part of the generating function that goes with X^d rho^p e_c(Z), as a series in Y, at [d * powers + p].
  std::vector<Series> expand(const PolarLadder& ladder, const Mode& c, const std::vector<Series>& means) const {
    std::vector<Series> parts(static_cast<std::size_t>(powers_) * powers_, Series(ladder.size()));
    Series series;
    for (const RelativeTerm& term : terms_) {
      series.assign(ladder.size(), 0);
      for (int i = 0; i < ladder.size(); ++i) {  // e_s(Y + Z) holds e_b(Y) e_c(Z) as e_b e_c holds e_s.
        const Mode& b = ladder[i];
        for (int l = std::abs(b.l - c.l); l <= b.l + c.l; l += 2) {
          const int s = wide_.index({(b.degree() + c.degree() - l) / 2, l, 0});
          series[i] += term.series[s] * means[b.l][l];
        }
        series[i] *= norm(b) * norm(c);
      }
      for (int j = 0; term.i + j < powers_; ++j) {  // times exp(rho X.Y)
        if (j > 0) ladder.multiply(series, j);
        Series& part = parts[(term.i + j) * powers_ + term.p + j];
        for (int i = 0; i < ladder.size(); ++i) part[i] += series[i];
      }
    }
    return parts;
  }

  Modes radial_;
  std::vector<Mode> list_;
  int powers_;
  Gaunt gaunt_;
  PolarLadder wide_;
  std::vector<RelativeTerm> terms_;
  std::vector<PolarLadder> ladders_;
  Series norms_;
};

Series powers_of(Wide x, int top) {
  Series powers(top + 1, 1);
  for (int k = 1; k <= top; ++k) powers[k] = powers[k - 1] * x;
  return powers;
}

/// Leaves a polynomial's value at rho = 2 in its first term.
void evaluate_at_two(Series& polynomial, int degree) {
  for (int p = 1; p <= degree; ++p) polynomial[0] += polynomial[p] * (1 << p);
}

/// Goes to powers of rho - 1. Every term has a factor rho = 1/(mu a1^2), which need not be multiplied out.
void expand_about_one(Series& polynomial, int degree, Wide mu) {
  for (int p = 0; p < degree; ++p) polynomial[p] = polynomial[p + 1] / mu;
  for (int pass = 1; pass < degree; ++pass)
    for (int p = degree - 1; p >= pass; --p) polynomial[p - 1] += polynomial[p];
}

}  // namespace

Wide speed_moment(Wide power) {
  return std::pow(Wide(2), power / 2) * std::tgamma((3 + power) / 2) / std::tgamma(1.5L);
}

ReducedTable::ReducedTable(int degree, bool like) : radial_(degree, true), like_(like) {
  const std::vector<Mode> list = radial_.list();
  int size = 0;
  for (const Mode& a : list)
    for (const Mode& b : list)
      for (const Mode& c : list) {
        offsets_.push_back(size);
        if (couples(a.l, b.l, c.l)) size += terms(a);
      }
  values_.resize(size);
}

std::size_t ReducedTable::place(const Mode& a, const Mode& b, const Mode& c) const {
  const auto size = static_cast<std::size_t>(radial_.size());
  return (radial_.row(a.n, a.l, 0) * size + radial_.row(b.n, b.l, 0)) * size + radial_.row(c.n, c.l, 0);
}

void ReducedTable::compute(const std::vector<ReducedTable*>& tables, double gamma, const AngularMoments& moments,
                           Wide mass_ratio) {
  // Entries this small matter at no ratio of temperatures, and would make slow denormal numbers.
  constexpr Wide negligible = 1e-180L;
  // At equal temperatures c1^2 = mu, and rho = 1 + t * mass_ratio.
  const Wide mu = 1 / (1 + mass_ratio), like_factor = std::pow(Wide(2), Wide(gamma) / 2);
  const Modes& radial = tables.front()->radial_;
  const int degree = radial.degree();
  const Series c1 = powers_of(std::sqrt(mu), 2 * degree), c2 = powers_of(-std::sqrt(mu * mass_ratio), degree);
  const Series ratios = powers_of(mass_ratio, degree);
  const std::vector<Mode> list = radial.list();
  const ColumnBuilder builder(radial, gamma, moments, mu);
  Series polynomial;
  for (const Mode& c : list) {
    const std::vector<Series> column = builder.column(c);
    for (std::size_t pair = 0; pair < column.size(); ++pair) {
      const Mode &a = list[pair / list.size()], &b = list[pair % list.size()];
      if (!couples(a.l, b.l, c.l)) continue;
      for (ReducedTable* table : tables) {
        polynomial = column[pair];
        table->like_ ? evaluate_at_two(polynomial, a.degree()) : expand_about_one(polynomial, a.degree(), mu);
        for (int k = 0; k < table->terms(a); ++k) {
          const Wide value = (table->like_ ? like_factor : 1) * polynomial[k] * ratios[k] *
                             c1[a.degree() + b.degree()] * c2[c.degree()];
          (*table)(a, b, c)[k] = std::abs(value) < negligible ? 0 : static_cast<double>(value);
        }
      }
    }
  }
}

std::array<Matrix, 2> vector_and_tensor_blocks(int degree, double gamma, const AngularMoments& moments, Wide mass_ratio,
                                               bool like) {
  const Modes radial(degree, true);
  const Wide mu = 1 / (1 + mass_ratio), factor = like ? std::pow(Wide(2), Wide(gamma) / 2) : 1;
  const ColumnBuilder builder(radial, gamma, moments, mu);
  std::array<Matrix, 2> blocks = {Matrix(radial.run_length(1)), Matrix(radial.run_length(2))};
  const auto add = [&](const std::vector<Series>& column, const Mode& b, const Mode& c) {
    const int l = b.l + c.l;
    for (Mode a = {0, l, 0}; a.n < radial.run_length(l); ++a.n) {
      const Series& polynomial = column[radial.row(a.n, l, 0) * radial.size() + radial.row(b.n, b.l, 0)];
      Wide value = 0;
      for (int p = a.degree(); p > 0; --p) value = (value + polynomial[p]) / mu;
      blocks[l - 1](a.n, b.n + c.n) +=
          static_cast<double>(factor * value * std::pow(std::sqrt(mu), a.degree() + b.degree()) *
                              std::pow(-std::sqrt(mu * mass_ratio), c.degree()));
    }
  };
  const std::vector<Series> against_maxwellian = builder.column({}, 2);
  for (const int l : {1, 2})
    for (Mode varied = {0, l, 0}; varied.n < radial.run_length(l); ++varied.n) {
      add(against_maxwellian, varied, {});
      if (like) add(builder.column(varied, 0), {}, varied);
    }
  return blocks;
}

void ReducedTable::symmetrise() {
  const std::vector<Mode> list = radial_.list();
  ReducedTable& table = *this;
  for (const Mode& a : list)
    for (const Mode& b : list)
      for (const Mode& c : list) {
        if (!couples(a.l, b.l, c.l)) continue;
        // Conserved moments have no rate, and a Maxwellian has none at all: make that exact.
        const bool vanishes = a.degree() < 2 || (a.degree() == 2 && a.l == 0) || b.degree() + c.degree() == 0;
        *table(a, b, c) = *table(a, c, b) = vanishes ? 0 : (*table(a, b, c) + *table(a, c, b)) / 2;
      }
}

ReducedTable ReducedTable::unlike(int degree, double gamma, const AngularMoments& moments, Wide mass_ratio) {
  ReducedTable table(degree, false);
  compute({&table}, gamma, moments, mass_ratio);
  return table;
}

ReducedTable ReducedTable::like(int degree, double gamma, const AngularMoments& moments) {
  return like_and_unlike(degree, gamma, moments).first;
}

std::pair<ReducedTable, ReducedTable> ReducedTable::like_and_unlike(int degree, double gamma,
                                                                    const AngularMoments& moments) {
  std::pair<ReducedTable, ReducedTable> tables = {{degree, true}, {degree, false}};
  compute({&tables.first, &tables.second}, gamma, moments, 1);
  tables.first.symmetrise();
  return tables;
}

}  // namespace epochal
