#include "input/table_files.hpp"

#include <fmt/format.h>

#include <cstdint>

#include "core/json.hpp"
#include "core/text.hpp"
#include "input/limits.hpp"
#include "input/text_file.hpp"
#include "mesh/ranks.hpp"
#include "output/folder.hpp"
#include "output/stored_fields.hpp"

namespace epochal {
namespace {

/// As tables/hydro.0123abcd.csv. The checksum is Fowler, Noll and Vo's, and replaces an earlier one.
std::string name_of_copy(const std::filesystem::path& given, const std::string& text) {
  std::uint32_t checksum = 2166136261U;
  for (const unsigned char byte : text) checksum = (checksum ^ byte) * 16777619U;
  std::filesystem::path stem = given.stem();
  if (given.parent_path() == "tables" && stem.extension().string().size() == 9) stem = stem.stem();
  return fmt::format("tables/{}.{:08x}{}", stem.string(), checksum,
                     given.has_extension() ? given.extension().string() : ".txt");
}

Path last_snapshot_in(const Path& folder) {
  std::size_t count = 0;
  for (std::error_code ignored; std::filesystem::exists(folder / Folder::snapshot_name(count), ignored);) ++count;
  if (count == 0)
    throw InputError("the folder " + folder.string() + " holds no run: it has no " + Folder::snapshot_name(0));
  return folder / Folder::snapshot_name(count - 1);
}

}  // namespace

const TableFiles::File* TableFiles::find(const std::string& name) const {
  for (const File* known : all())
    if (known->given == name || known->copy == name) return known;
  return nullptr;
}

Path TableFiles::locate(const std::string& name, bool is_set) const {
  std::error_code ignored;
  return is_set && !std::filesystem::exists(folder_ / name, ignored) ? Path(name) : folder_ / name;
}

const TableFiles::File& TableFiles::file(const std::string& name, bool is_set) {
  if (const File* known = find(name)) return *known;
  std::string path, text;
  ranks::on_root([&] { text = read_text_file(path = locate(name, is_set).string(), limits::table_bytes); });
  text = ranks::broadcast(std::move(text));
  const std::string copy = name_of_copy(name, text);
  return files_[name] = {name, copy, std::move(text), ranks::broadcast(path)};
}

const TableFiles::File& TableFiles::snapshot(const std::string& name, bool is_set) {
  if (const File* known = find(name)) return *known;
  std::string path, bytes, copy;
  ranks::on_root([&] {
    const Path found = locate(name, is_set);
    std::error_code ignored;
    const bool is_folder = std::filesystem::is_directory(found, ignored);
    path = (is_folder ? last_snapshot_in(found) : found).string();
    bytes = read_bytes(path, limits::snapshot_bytes);
    copy = name_of_copy(is_folder ? Path(path).filename() : Path(name), bytes);
  });
  return files_[name] = {name, ranks::broadcast(copy), ranks::broadcast(std::move(bytes)), ranks::broadcast(path)};
}

std::shared_ptr<const StoredFields> TableFiles::fields(const File& snapshot) {
  std::shared_ptr<const StoredFields>& fields = fields_[snapshot.copy];
  if (!fields) fields = std::make_shared<StoredFields>(snapshot.path, snapshot.text);
  return fields;
}

std::shared_ptr<const DataTable> TableFiles::table(const File& file, const std::vector<WantedColumn>& wanted) {
  std::string key = file.copy;
  for (const WantedColumn& column : wanted) key += (column.required ? "\n!" : "\n?") + column.name;
  std::shared_ptr<const DataTable>& table = tables_[key];
  if (!table) table = std::make_shared<DataTable>(read_columns(file.text, file.path, wanted), file.path);
  return table;
}

std::vector<const TableFiles::File*> TableFiles::all() const {
  std::vector<const File*> files;
  files.reserve(files_.size());
  for (const auto& entry : files_) files.push_back(&entry.second);
  return files;
}

std::string TableFiles::with_given_names(std::string resolved) const {
  for (const File* file : all()) resolved = replaced(resolved, Json(file->copy).dump(), Json(file->given).dump());
  return resolved;
}

}  // namespace epochal
