#include "app/stored_input.hpp"

#include "core/errors.hpp"
#include "core/json.hpp"
#include "input/table_files.hpp"
#include "mesh/ranks.hpp"

namespace epochal {

void store_input(const Input& input, const Folder& folder) {
  ranks::on_root([&] {
    for (const TableFiles::File* file : input.tables->all()) {
      const Path copy = folder.path() / file->copy;
      std::error_code ignored;  // Writing the file names the cause.
      std::filesystem::create_directory(copy.parent_path(), ignored);
      write_file(copy, file->text);
    }
    write_file(folder.input(), input.resolved_toml);
  });
}

void require_same_tables(const Input& input, const std::string& resolved, const Folder& folder) {
  for (const TableFiles::File* file : input.tables->all())
    if (resolved.find(Json(file->copy).dump()) == std::string::npos)
      throw InputError((folder.path() / file->given).string() +
                       " has changed since the run began; restore it, or run the input into another folder");
}

}  // namespace epochal
