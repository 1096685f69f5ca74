#pragma once

#include "core/json.hpp"
#include "core/timing.hpp"
#include "input/input.hpp"
#include "output/checkpoint.hpp"
#include "output/folder.hpp"
#include "output/history.hpp"
#include "studies/convergence/bulk_fields.hpp"

namespace epochal {

/// Takes a Simulation to its end, and writes its folder on the way: the work of `run` and `resume`.
class Runner {
 public:
  Runner(const Input& input, Simulation& simulation, Folder folder, RunLog run_log, bool quiet);

  /// Returns the exit status.
  int finish();

 private:
  void start();
  void recall_last_snapshot();

  /// These return the status: finished or stopped.
  std::string take_steps();
  std::string take_cycles();
  void save_if_due(bool at_snapshot);
  void step_towards(double target);
  bool has_regular_row() const;
  void add_history_row();
  void write_snapshot(double time);
  void publish();
  void write_checkpoint_and_record(const std::string& status, const std::string& error = "");
  Json record(const std::string& status, const std::string& error) const;
  void write_record(const std::string& status, const std::string& error);
  void record_failure() const;
  [[noreturn]] void keep_last_good_state(const std::string& error);
  double user_time() const;

  const Input& input_;
  Simulation& simulation_;
  Folder folder_;
  RunLog run_log_;
  bool quiet_;
  Timetable timetable_;
  NaturalUnits natural_units_;
  std::vector<double> last_fields_;  ///< Of the last snapshot, if the run may end when steady
  History history_;
  Snapshot layout_ = {};  ///< The quantities of a snapshot, without their values
  Stopwatch since_checkpoint_, since_publication_;
  double publication_seconds_ = 0;
};

}  // namespace epochal
