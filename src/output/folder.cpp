#include "output/folder.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <utility>
#include <vector>

#include "core/errors.hpp"
#include "core/json.hpp"
#include "mesh/ranks.hpp"

namespace epochal {
namespace {

namespace fs = std::filesystem;

/// The input that the run with this record wrote; none if there is no such run.
std::optional<std::string> input_in_record(const Path& path) {
  const Json record = Json::parse(read_file(path).value_or(""), nullptr, false);
  return record.contains("input") && record["input"].is_object() ? std::optional(to_toml(record["input"]))
                                                                 : std::nullopt;
}

bool is_written_by_runs(const Path& file, const std::optional<std::string>& own_input) {
  std::string name = file.filename().string();
  if (name == "input.toml" || name.rfind("input.resolved", 0) == 0) return own_input && read_file(file) == own_input;
  if (name.front() == '.' && file.extension() == ".tmp") name = file.stem().string().substr(1);
  for (const char* fixed : {"input.toml", "history.csv", "fields.xdmf", "checkpoint.h5", "run.json"})
    if (name == fixed) return true;
  const std::string prefix = "fields_";
  const std::size_t end = name.find_first_not_of("0123456789", prefix.size());
  return name.rfind(prefix, 0) == 0 && end != std::string::npos && end >= prefix.size() + 4 &&
         name.substr(end) == ".h5";
}

/// Whether it is new.
bool make_folder(const Path& path) {
  std::error_code error;
  const bool made = fs::create_directories(path, error);
  if (error && !fs::exists(path)) throw RunError("cannot create the folder " + path.string() + ": " + error.message());
  return made;
}

}  // namespace

void Folder::require_free(const Path& requested, bool overwrite) {
  ranks::on_root([&] {
    if (requested.empty() || !fs::exists(requested)) return;
    if (!fs::is_directory(requested)) throw InputError("--output " + requested.string() + " is a file, not a folder");
    if (!overwrite && !fs::is_empty(requested))
      throw InputError("the folder " + requested.string() +
                       " is not empty; choose another, or add --overwrite to replace the run in it");
  });
}

Folder Folder::create(const Path& requested, const Path& input, bool overwrite) {
  require_free(requested, overwrite);
  const std::string usual = ("runs" / input.stem()).string();
  std::string name = requested.empty() ? usual : requested.string();
  ranks::on_root([&] {
    for (int number = 2; !make_folder(name) && requested.empty() && !overwrite; ++number)
      name = usual + "-" + std::to_string(number);
  });
  Folder folder(ranks::broadcast(name));
  ranks::on_root([&] {
    // The checkpoint goes first, so that an interruption cannot leave one without its snapshots.
    fs::remove(folder.checkpoint());
    const std::optional<std::string> own_input = input_in_record(folder.record());
    const std::vector<Path> files(fs::directory_iterator(folder.path()), {});
    for (const Path& file : files)
      if (is_written_by_runs(file, own_input) && !fs::is_directory(file)) fs::remove(file);
    if (fs::exists(fs::symlink_status(folder.input()))) folder.name_input(folder.free_name("input.resolved"));
  });
  folder.name_input(ranks::broadcast(folder.input_name_));
  return folder;
}

Folder::Folder(Path path) : path_(std::move(path)) {
  ranks::on_root([&] {
    lock_ = open(path_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    // A file system without locks is trusted.
    if (lock_ < 0 || flock(lock_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) return;
    close(lock_);
    throw InputError("another run is writing into " + path_.string());
  });
}

Folder::Folder(Folder&& other) noexcept
    : path_(std::move(other.path_)), input_name_(std::move(other.input_name_)), lock_(std::exchange(other.lock_, -1)) {}

Folder::~Folder() {
  if (lock_ >= 0) close(lock_);
}

std::string Folder::snapshot_name(std::size_t index) { return fmt::format("fields_{:04}.h5", index); }

std::string Folder::free_name(const std::string& stem) const {
  std::string name = stem + ".toml";
  for (int number = 2; fs::exists(fs::symlink_status(path_ / name)); ++number)
    name = fmt::format("{}-{}.toml", stem, number);
  return name;
}

void Folder::remove_snapshots_from(std::size_t index) const {
  ranks::on_root([&] {
    while (fs::remove(snapshot(index))) ++index;
  });
}

}  // namespace epochal
