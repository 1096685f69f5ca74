#include <fmt/format.h>

#include "app/commands.hpp"
#include "app/console.hpp"
#include "app/machine.hpp"
#include "core/device.hpp"
#include "output/files.hpp"

namespace epochal {

int info_command(const Options& options) {
  const Device device(options.kokkos_flags);
  Json record = build_record();
  record["format_version"] = format_version;
  record.update(machine_record());
  if (options.json) {
    print(json_text(record));
    return 0;
  }
  for (const auto& item : record.items())
    print(fmt::format("{:<16}{}", item.key(),
                      item.value().is_string() ? item.value().get<std::string>() : item.value().dump()));
  return 0;
}

}  // namespace epochal
