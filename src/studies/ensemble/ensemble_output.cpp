#include "studies/ensemble/ensemble_output.hpp"

#include "mesh/ranks.hpp"
#include "moments/observable_rows.hpp"
#include "output/fields_file.hpp"
#include "output/history.hpp"
#include "output/series.hpp"

namespace epochal {

EnsembleOutput::EnsembleOutput(const Input& input, const Schedule& schedule, const Collocation& collocation)
    : problem_(input.problem),
      collocation_(collocation),
      block_(decompose(input.problem.grid, ranks::self(), ranks::count())) {
  while (times_.back() < input.end) times_.push_back(schedule.next_after(times_.back(), input.end));
  instants_.resize(times_.size(), {Statistics(collocation), {}});
}

double EnsembleOutput::bytes() const {
  const double values = (2.0 * Observables::rows + 3) * static_cast<double>(block_.total_cells());
  return values * static_cast<double>(times_.size() * Statistics::copies(collocation_) * sizeof(double));
}

void EnsembleOutput::add(std::size_t index, const Batch& batch, const Snapshot& scaled,
                         const std::vector<Summary>& summaries) {
  const Snapshot snapshot = in_user_units(scaled, times_[index]);
  if (layout_.empty())
    for (const Quantity& quantity : snapshot.quantities)
      layout_.push_back({quantity.name, quantity.components, quantity.unit, {}});
  Instant& instant = instants_[index];
  instant.quantities.resize(layout_.size(), Statistics(collocation_));
  for (std::size_t k = 0; k < batch.samples.size(); ++k) {
    instant.history.add(batch.samples[k], summary_values(batch.problem, summaries[k]));
    for (std::size_t i = 0; i < layout_.size(); ++i) {
      const std::vector<double>& all = snapshot.quantities[i].values;
      const std::size_t each = all.size() / batch.samples.size();
      instant.quantities[i].add(batch.samples[k], {all.data() + k * each, all.data() + (k + 1) * each});
    }
  }
}

void EnsembleOutput::write(const Folder& folder) const {
  std::vector<std::string> columns = {"time"};
  for (const Statistics::Result& result : instants_.front().history.results())
    for (const std::string& column : summary_columns(problem_.grid)) columns.push_back(column + result.suffix);
  History history(folder.history(), columns);
  Snapshot snapshot = {};
  for (std::size_t index = 0; index < times_.size(); ++index) {
    snapshot = {times_[index], {}};
    for (std::size_t i = 0; i < layout_.size(); ++i)
      for (Statistics::Result& result : instants_[index].quantities[i].results())
        snapshot.quantities.push_back({layout_[i].name + result.suffix, layout_[i].components,
                                       result.has_unit ? layout_[i].unit : Unit(), std::move(result.values)});
    write_fields(folder.snapshot(index), problem_, block_, snapshot);
    std::vector<double> row = {times_[index]};
    for (const Statistics::Result& result : instants_[index].history.results())
      row.insert(row.end(), result.values.begin(), result.values.end());
    history.add(row);
  }
  history.publish();
  ranks::on_root([&] { write_file(folder.series(), series_text(problem_, snapshot, times_)); });
}

}  // namespace epochal
