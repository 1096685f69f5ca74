// nvcc embeds a fat binary for each source file: a list of entries, each machine code or PTX for one architecture.
// NVIDIA does not document the layout. These are the fields that CUDA 11 and 13 write.
#include <lz4.h>
#include <zstd.h>

#include <cstring>

#include "fault.hpp"
#include "module.hpp"

namespace emulator {
namespace {

struct FatWrapper {
  std::uint32_t magic, version;
  const char* binary;
};

struct FatHeader {
  std::uint32_t magic;
  std::uint16_t version, header_bytes;
  std::uint64_t bytes;
};

struct FatEntry {
  std::uint16_t kind, version;
  std::uint32_t header_bytes;
  std::uint64_t padded_bytes;
  std::uint32_t packed_bytes, unused_1, code_version;
  std::int32_t architecture;
  std::uint64_t unused_2, flags, unused_3, unpacked_bytes;
};

template <class T>
T record_at(const void* place) {
  T record;
  std::memcpy(&record, place, sizeof(T));
  return record;
}

/// CUDA 13 packs with Zstandard, and earlier versions as a block of LZ4.
bool decompress(const char* packed, std::uint32_t packed_bytes, std::string& text) {
  if (record_at<std::uint32_t>(packed) == ZSTD_MAGICNUMBER)
    return ZSTD_isError(ZSTD_decompress(text.data(), text.size(), packed, packed_bytes)) == 0;
  return LZ4_decompress_safe(packed, text.data(), static_cast<int>(packed_bytes), static_cast<int>(text.size())) > 0;
}

std::string unpack(const FatEntry& entry, const char* payload) {
  std::string text(payload, entry.padded_bytes);
  if (entry.packed_bytes != 0) {
    text.resize(entry.unpacked_bytes);
    if (!decompress(payload, entry.packed_bytes, text))
      throw Fault("the PTX is packed in an unknown way: give nvcc --no-compress");
  }
  text.resize(std::strlen(text.c_str()));
  return text;
}

}  // namespace

std::string extract_ptx(const void* fat_binary, int architecture) {
  constexpr std::uint32_t fat_magic = 0xba55ed50;
  constexpr int ptx_kind = 1;
  const char* start = record_at<FatWrapper>(fat_binary).binary;
  const auto header = record_at<FatHeader>(start);
  if (header.magic != fat_magic) throw Fault("the program's fat binary has an unknown form");
  int newest = 0;
  std::string text;
  for (std::uint64_t offset = header.header_bytes; offset < header.header_bytes + header.bytes;) {
    const auto entry = record_at<FatEntry>(start + offset);
    if (entry.kind == ptx_kind && entry.architecture <= architecture && entry.architecture > newest) {
      newest = entry.architecture;
      text = unpack(entry, start + offset + entry.header_bytes);
    }
    offset += entry.header_bytes + entry.padded_bytes;
  }
  if (newest == 0) throw Fault("the program holds no PTX that sm_{} could compile", architecture);
  return text;
}

}  // namespace emulator
