#pragma once

#include <memory>

#include "core/errors.hpp"
#include "mesh/ranks.hpp"
#include "schemes/table.hpp"
#include "simulation/results.hpp"

namespace epochal {

/// A run left the range of the method in a cell.
class CellError : public RunError {
 public:
  CellError(const std::string& message, Index cell) : RunError(message), cell_(cell) {}
  Index cell() const { return cell_; }

 private:
  Index cell_;
};

/// A tail beyond this is worth a warning.
constexpr double doubtful_tail = 0.5;

/// A Problem on its way through time. It needs Kokkos initialised (see Device), but its users need
/// no Kokkos header. Under MPI each of its ranks makes every call, and arrays hold that rank's cells.
class Simulation {
 public:
  explicit Simulation(const Problem& problem);
  /// With tables that are already at hand: see tables_for.
  Simulation(const Problem& problem, const CollisionTables& tables);
  /// On the ranks of an MPI_Comm, and not on all. It works on a copy, so the caller may use or free theirs.
  Simulation(const Problem& problem, Communicator communicator);
  Simulation(const Problem& problem, const CollisionTables& tables, Communicator communicator);
  Simulation(Simulation&&) noexcept;
  Simulation& operator=(Simulation&&) noexcept;
  ~Simulation();

  /// Takes one step, which does not pass `target`. On RunError the last good state stays.
  void step_towards(double target);
  void advance_to(double target);
  /// Under the scheme `steady` a step is a cycle, and any positive target stands for the steady state. A step throws
  /// RunError once all the cycles are spent.
  bool has_reached(double target) const;

  const Problem& problem() const;
  Communicator communicator() const;
  const Block& block() const;
  const Progress& progress() const;
  const Summary& summary() const;
  double stable_step() const;

  /// Each cell as if it were the whole domain: for a Grid with no axes.
  std::vector<Summary> cell_summaries();
  Snapshot snapshot(bool with_distribution = false);

  /// The collision terms of the equations at the present state: each cell's modes, in its frames.
  PerSpecies<std::vector<double>> collision_rates();

  /// The warnings that have arisen since the last call.
  std::vector<std::string> take_warnings();
  /// Those, and the ones that judge a run as a whole: for its end.
  std::vector<std::string> closing_warnings();

  /// The arrays that the next step depends on, by name, cell after cell. For `ap` and `explicit`,
  /// "light" and "heavy" are the state: a cell's modes and then its frame, as in Modes.
  std::vector<std::string> array_names() const;
  /// Also true of the arrays that `steady` lists only once its history has filled them.
  bool has_array(const std::string& name) const;
  int array_rows(const std::string& name) const;
  std::vector<double> array(const std::string& name) const;
  void set_array(const std::string& name, const std::vector<double>& values);

  /// Goes on from another point, once all arrays are set.
  void resume(const Progress& progress);

 private:
  class Driver;
  std::unique_ptr<ranks::Group> group_;
  std::unique_ptr<Driver> driver_;
};

}  // namespace epochal
