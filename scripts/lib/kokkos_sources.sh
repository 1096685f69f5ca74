# shellcheck shell=bash
# shellcheck disable=SC2154 # common.sh sets cache
# The sources of Kokkos and KokkosKernels 3.4.1, from Debian's source package of Trilinos.

trilinos_archive=trilinos_13.2.0.orig.tar.gz
trilinos_sha256=0ddb47784ba7b8a6b9a07a4822b33be508feb4ccd54301b2a5d10c9e54524b90
kokkos_sources=$cache/sources
without_download="Set EPOCHAL_TRILINOS to a copy of $trilinos_archive, from pool/main/t/trilinos of any Debian mirror;
or set Kokkos_ROOT and KokkosKernels_ROOT to a Kokkos of your own."

is_trilinos() { [[ -f $1 && $(sha256sum <"$1") == "$trilinos_sha256 "* ]]; }

# Writes the machine's own package sources as deb-src entries into a folder.
write_source_lists() {
  local file
  for file in /etc/apt/sources.list /etc/apt/sources.list.d/*.list; do
    [ ! -f "$file" ] || sed -n 's/^deb /deb-src /p' "$file"
  done >"$1/machine.list"
  for file in /etc/apt/sources.list.d/*.sources; do
    [ ! -f "$file" ] || sed 's/^Types:.*/Types: deb-src/' "$file" >"$1/$(basename "$file")"
  done
}

# Through a private apt state, which needs no root and changes nothing on the system.
private_apt() {
  local state=$cache/apt
  (cd "$state" && apt-get -o "Dir::Etc::sourceparts=$state/parts" -o Dir::Etc::sourcelist=/dev/null \
    -o "Dir::State::lists=$state/lists" -o "Dir::Cache=$state/cache" "$@")
}

# A source that does not answer is no fault, as long as another has the archive.
try_download() {
  { private_apt update || true; } &>>"$cache/logs/trilinos.log"
  private_apt source --download-only --tar-only trilinos &>>"$cache/logs/trilinos.log" &&
    is_trilinos "$cache/apt/$trilinos_archive"
}

download_trilinos() {
  local state=$cache/apt mirror
  command -v apt-get >/dev/null || die "no Kokkos was found, and there is no apt to download one. $without_download"
  rm -rf "$state/parts" "$cache/logs/trilinos.log"
  mkdir -p "$state/parts" "$state/lists/partial" "$state/cache/archives/partial" "$cache/logs"
  write_source_lists "$state/parts"
  say "downloading Debian's source package trilinos (166 MB) into $state"
  ! try_download || return 0

  # Releases after Debian 13 lack it, but their mirrors carry that release too.
  # shellcheck disable=SC2016 # apt expands this
  mirror=$(private_apt indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
  if [ -n "$mirror" ]; then
    rm -f "$state"/parts/*
    echo "deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror trixie main" >"$state/parts/13.list"
    ! try_download || return 0
  fi
  die "apt did not give Trilinos 13.2.0; its output is in $cache/logs/trilinos.log. $without_download"
}

# CUDA 13 dropped the architecture that 3.4.1 defaults to, and changed two interfaces that it uses.
adapt_to_cuda_13() {
  sed -i 's/^default_arch=.*/default_arch="sm_80"/' "$1/bin/nvcc_wrapper"
  sed -i 's/^#ifdef KOKKOS_ENABLE_CUDA$/#if defined(KOKKOS_ENABLE_CUDA) \&\& CUDA_VERSION < 13000/' \
    "$1/core/src/Cuda/Kokkos_Cuda_Half.hpp"
  sed -i 's/cudaMemPrefetchAsync(ptr, bytes, space.cuda_device(),/cudaMemPrefetchAsync(ptr, bytes,\
#if CUDA_VERSION >= 13000\
cudaMemLocation{cudaMemLocationTypeDevice, space.cuda_device()}, 0,\
#else\
space.cuda_device(),\
#endif\
/' "$1/core/src/Cuda/Kokkos_CudaSpace.cpp"
}

# From g++ 13 on, the standard headers no longer bring <cstdint> with them.
adapt_to_new_compilers() {
  local file=$1/core/src/impl/Kokkos_MemoryPool.cpp
  grep -q '<cstdint>' "$file" || sed -i 's/^#include <ostream>/#include <cstdint>\n&/' "$file"
}

# The driver compiles a program's PTX for any later GPU, so only an earlier GPU must be refused.
adapt_to_new_gpus() {
  local refusal='compiled_major != cudaProp.major || compiled_minor > cudaProp.minor'
  sed -i "s/$refusal/m_cudaArch > 100 * cudaProp.major + 10 * cudaProp.minor/" "$1/core/src/Cuda/Kokkos_Cuda_Instance.cpp"
}

# 3.4.1 asks for the largest shared memory at every team launch, which leaves little L1 cache to the kernels whose
# scratch is global. Like Kokkos 4, leave that choice to the driver.
leave_the_cache_to_the_driver() {
  sed -i 's/(prefer_shmem ? cudaFuncCachePreferShared : cudaFuncCachePreferL1)/cudaFuncCachePreferNone/' \
    "$1/core/src/Cuda/Kokkos_Cuda_KernelLaunch.hpp"
  sed -i 's/SetCacheConfig(cudaFuncCachePreferShared)/SetCacheConfig(cudaFuncCachePreferNone)/' \
    "$1/core/src/Cuda/Kokkos_Cuda_Instance.cpp"
}

unpack_kokkos() {
  local archive=${EPOCHAL_TRILINOS:-$cache/apt/$trilinos_archive}
  [ -n "${EPOCHAL_TRILINOS:-}" ] || download_trilinos
  is_trilinos "$archive" || die "$archive is not Debian's archive of Trilinos 13.2.0. $without_download"
  rm -rf "$kokkos_sources"
  mkdir -p "$kokkos_sources"
  tar -xf "$archive" -C "$kokkos_sources" --strip-components=2 --wildcards --no-wildcards-match-slash \
    '*/packages/kokkos' '*/packages/kokkos-kernels'
  adapt_to_cuda_13 "$kokkos_sources/kokkos"
  touch "$kokkos_sources/complete"
  rm -rf "$cache/apt"
}

need_kokkos_sources() {
  [ -f "$kokkos_sources/complete" ] || unpack_kokkos
  # These can be repeated, and so reach sources that an earlier version unpacked.
  adapt_to_new_compilers "$kokkos_sources/kokkos"
  adapt_to_new_gpus "$kokkos_sources/kokkos"
  leave_the_cache_to_the_driver "$kokkos_sources/kokkos"
}
