// hipcc embeds one of clang's offload bundles for each source file. It holds an ELF code object for the GPU, whose
// notes describe the kernels in MessagePack.
#include "code_object.hpp"

#include <elf.h>

#include <cstring>
#include <string_view>

#include "../emulator/fault.hpp"

namespace dry_run {
namespace {

/// Reads a record, and moves past it.
template <class T>
T take(const char*& place) {
  T record;
  std::memcpy(&record, place, sizeof(T));
  place += sizeof(T);
  return record;
}

const char* code_object_in(const void* fat_binary) {
  struct Wrapper {
    std::uint32_t magic, version;
    const char* bundle;
  };
  struct Part {
    std::uint64_t offset, bytes, name_bytes;
  };
  constexpr std::string_view mark = "__CLANG_OFFLOAD_BUNDLE__";
  const char* const bundle = static_cast<const Wrapper*>(fat_binary)->bundle;
  if (std::string_view(bundle, mark.size()) != mark) emulator::stop("the fat binary is compressed, or of another form");
  const char* place = bundle + mark.size();
  for (auto left = take<std::uint64_t>(place); left > 0; --left) {
    const auto part = take<Part>(place);
    if (std::string_view(place, part.name_bytes).find("amdgcn") != std::string_view::npos) return bundle + part.offset;
    place += part.name_bytes;
  }
  emulator::stop("the fat binary holds no code for an AMD GPU");
}

nlohmann::json metadata_in(const char* code_object) {
  constexpr unsigned metadata_note = 32;
  const auto padded = [](unsigned bytes) { return (bytes + 3) / 4 * 4; };
  const char* place = code_object;
  const auto header = take<Elf64_Ehdr>(place);
  place = code_object + header.e_shoff;
  for (int i = 0; i < header.e_shnum; ++i) {
    const auto section = take<Elf64_Shdr>(place);
    const char *note = code_object + section.sh_offset, *end = note + section.sh_size;
    while (section.sh_type == SHT_NOTE && note < end) {
      const auto sizes = take<Elf64_Nhdr>(note);
      note += padded(sizes.n_namesz);
      if (sizes.n_type == metadata_note) return nlohmann::json::from_msgpack(note, note + sizes.n_descsz);
      note += padded(sizes.n_descsz);
    }
  }
  emulator::stop("the code object has no metadata");
}

}  // namespace

nlohmann::json kernel_metadata(const void* fat_binary) {
  nlohmann::json whole = metadata_in(code_object_in(fat_binary)), by_symbol;
  for (nlohmann::json& kernel : whole["amdhsa.kernels"]) {
    kernel.erase(".args");
    by_symbol[kernel.at(".name").get<std::string>()] = kernel;
  }
  return by_symbol;
}

}  // namespace dry_run
