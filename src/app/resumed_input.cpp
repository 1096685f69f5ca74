#include "app/resumed_input.hpp"

#include <algorithm>
#include <set>

#include "app/console.hpp"
#include "app/stored_input.hpp"
#include "core/text.hpp"
#include "input/document.hpp"
#include "input/limits.hpp"
#include "input/snapshots.hpp"
#include "input/text_file.hpp"
#include "mesh/ranks.hpp"

namespace epochal {
namespace {

using Settings = std::vector<std::string>;

/// The keys that a resumed run can change. Any other would change what the stored state means.
struct Changeable {
  std::vector<std::string> keys = {"velocity.tail_limit", "output.distribution", "output.checkpoint_minutes",
                                   "output.history_every"};

  explicit Changeable(const Problem& problem) {
    const std::vector<std::string> of_marching = {"time.end", "time.steady", "output.snapshots", "output.spacing"},
                                   of_cycles = {"time.cycles", "time.tolerance"};
    const std::vector<std::string>& first = problem.is_steady() ? of_cycles : of_marching;
    keys.insert(keys.begin(), first.begin(), first.end());
  }

  bool has(const std::string& key) const { return std::count(keys.begin(), keys.end(), key) > 0; }
  std::string in_words() const { return "a resumed run can change only " + joined(keys, ", "); }
};

std::string key_of(const std::string& setting) { return trimmed(setting.substr(0, setting.find('='))); }

/// The text of a file that holds none of the `known` ones; empty if it does, or is gone.
std::string edited_text(const Path& path, const std::vector<std::string>& known) {
  const std::string text = ranks::broadcast(ranks::is_root() ? read_file(path).value_or("") : "");
  return std::count(known.begin(), known.end(), text) > 0 ? "" : text;
}

/// The edits of a file since it held the first of the `known` texts.
Settings edits_of(const Path& path, const std::vector<std::string>& known, const Changeable& changeable) {
  const std::string text = edited_text(path, known);
  if (text.empty()) return {};
  const Document before(decode_text(known.front()), path.string(), {}), after(decode_text(text), path.string(), {});
  std::set<std::string> keys;
  for (const Document* document : {&before, &after})
    for (const auto& table : document->root().items()) {
      if (!table.value().is_object()) keys.insert(table.key());
      for (const auto& entry : table.value().items())
        if (table.value().is_object()) keys.insert(table.key() + "." + entry.key());
    }
  Settings edits;
  for (const std::string& key : keys) {
    const Json *was = before.find(key), *is = after.find(key);
    if (was != nullptr && is != nullptr && *was == *is) continue;
    if (is == nullptr || !changeable.has(key))
      throw InputError(after.origin(key) + ": " + key + ": it was " + (is == nullptr ? "removed" : "edited") +
                       ", but " + (changeable.has(key) ? "needs a value" : changeable.in_words()) +
                       "; undo that, or run this file into another folder");
    edits.push_back(key + "=" + is->dump());
  }
  return edits;
}

bool gives(const Timetable& timetable, const std::vector<double>& times, double end) {
  for (std::size_t i = 1; i < times.size(); ++i)
    if (timetable.next_after(times[i - 1], end) != times[i]) return false;
  return true;
}

/// The stages that give the snapshots so far. One ends at each snapshot that is off the spacing, as an earlier end is,
/// and if the spacing is to `change`, at the last.
std::vector<Timetable::Stage> stages_so_far(Timetable timetable, const std::vector<double>& times, bool change) {
  for (std::size_t i = 1; i < times.size(); ++i) {
    const bool covered = !timetable.earlier.empty() && times[i] <= timetable.earlier.back().until;
    if (!covered &&
        (timetable.last.next_after(times[i - 1], HUGE_VAL) != times[i] || (change && i + 1 == times.size())))
      timetable.earlier.push_back({times[i], timetable.last});
  }
  return timetable.earlier;
}

std::string exact(double value) { return Json(value).dump(); }

/// Adds the settings that keep the snapshots so far, and their spacing unless the user gives another.
void keep_snapshots(Settings& settings, const Timetable& before, const Input& wanted,
                    const std::vector<double>& times) {
  const bool respaced = std::any_of(settings.begin(), settings.end(), [](const std::string& setting) {
    return key_of(setting) == "output.snapshots" || key_of(setting) == "output.spacing";
  });
  Schedule plain = timetable_for(wanted).last;
  const double count = respaced ? static_cast<double>(plain.count) : before.last.position(wanted.end);
  if (count > limits::snapshots + 0.5)
    throw InputError("time.end: at the run's spacing that makes " + brief(count) + " snapshots, and the limit is " +
                     std::to_string(limits::snapshots) + "; add --set output.snapshots=N");
  plain.count = greater<Index>(std::llround(count), 1);
  const bool on_spacing = std::abs(count - static_cast<double>(plain.count)) < 1e-9 * count;
  if (on_spacing && gives({{}, plain}, times, wanted.end)) {
    settings.push_back("output.snapshots=" + std::to_string(plain.count));
    return;
  }
  if (!respaced) {
    settings.push_back("output.snapshots=" + std::to_string(before.last.count));
    if (before.last.span != wanted.end) settings.push_back("output.span=" + exact(before.last.span));
  }
  std::vector<std::string> tables;
  for (const auto& [until, schedule] : stages_so_far(before, times, respaced))
    tables.push_back("{until=" + exact(until) + ", span=" + exact(schedule.span) +
                     ", snapshots=" + std::to_string(schedule.count) + ", spacing='" +
                     (schedule.log_start > 0 ? "log" : "linear") + "'}");
  if (!tables.empty()) settings.push_back("output.earlier=[" + joined(tables, ",\n") + "]");
}

/// A run whose input lacks velocity.products was stored before that key and planar symmetry existed.
void keep_stored_basis(const RunLog& run_log, const Input& stored, Json& root) {
  if (!traits_of(stored.problem.time.scheme).kinetic ||
      Document(run_log.input, "", {}).find("velocity.products") != nullptr)
    return;
  root["velocity"]["products"] = "all";
  if (stored.problem.velocity.planar) root["velocity"]["symmetry"] = "none";
}

}  // namespace

Input resumed_input(const RunLog& run_log, const Folder& folder, const Settings& settings) {
  const std::string name = folder.checkpoint().string();
  const Input stored = parse_input(run_log.input, name);
  require_same_tables(stored, run_log.input, folder);
  const Changeable changeable(stored.problem);
  for (const std::string& setting : settings)
    if (!changeable.has(key_of(setting))) throw InputError("--set " + key_of(setting) + ": " + changeable.in_words());
  Settings changes = edits_of(folder.input(), {run_log.input, run_log.replaced_input}, changeable);
  if (!run_log.users_input.empty())
    for (const std::string& edit : edits_of(folder.path() / "input.toml", {run_log.users_input}, changeable))
      changes.push_back(edit);
  if (!changes.empty()) tell("epochal: the input file was edited: " + joined(changes, ", "));
  changes.insert(changes.end(), settings.begin(), settings.end());

  if (stored.problem.is_steady()) return stored.revised(run_log.input, name, changes);
  // The log's schedule, because the input of a run that the first release extended does not state it.
  const Timetable before = {timetable_for(stored).earlier, run_log.schedule};
  Json root = Json::parse(stored.resolved_json);
  for (const char* key : {"span", "earlier"}) root["output"].erase(key);
  keep_stored_basis(run_log, stored, root);
  keep_snapshots(changes, before, stored.revised(to_toml(root), name, changes), run_log.snapshot_times);
  return stored.revised(to_toml(root), name, changes);
}

void accept_edits(RunLog& run_log, const Folder& folder, const Input& input) {
  const std::string edited = edited_text(folder.input(), {run_log.input, run_log.replaced_input, input.resolved_toml});
  ranks::on_root([&] {
    if (edited.empty()) return;
    const Path copy = folder.path() / folder.free_name("input.edited");
    write_file(copy, edited);
    tell("epochal: the file as you edited it is kept in " + copy.string());
  });
  run_log.replaced_input = edited_text(folder.input(), {input.resolved_toml});
  if (run_log.users_input.empty()) return;
  if (const std::string text = edited_text(folder.path() / "input.toml", {}); !text.empty()) run_log.users_input = text;
}

}  // namespace epochal
