# shellcheck shell=bash
# shellcheck disable=SC2154 # common.sh sets root and cache
# Kokkos and KokkosKernels 3.4.1, built from Debian's source package of Trilinos.
# Each stage leaves its mark last, so an interrupted one is simply done again.

trilinos_sha256=0ddb47784ba7b8a6b9a07a4822b33be508feb4ccd54301b2a5d10c9e54524b90
kokkos_sources=$cache/sources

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

# Downloads through a private apt state, which needs no root and changes nothing on the system.
download_trilinos() {
  local state=$cache/apt
  command -v apt-get >/dev/null || die "no Kokkos was found: set Kokkos_ROOT and KokkosKernels_ROOT to yours"
  mkdir -p "$state/parts" "$state/lists/partial" "$state/cache/archives/partial"
  write_source_lists "$state/parts"
  local apt=(apt-get -o "Dir::Etc::sourceparts=$state/parts" -o Dir::Etc::sourcelist=/dev/null
    -o "Dir::State::lists=$state/lists" -o "Dir::Cache=$state/cache")
  say "downloading Debian's source package trilinos (166 MB) into $state"
  "${apt[@]}" update >"$state/update.log" 2>&1 || say "some package sources did not answer; going on"
  (cd "$state" && logged "$cache/logs/trilinos.log" "${apt[@]}" source --download-only trilinos)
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

need_kokkos_sources() {
  [ ! -f "$kokkos_sources/complete" ] || return 0
  download_trilinos
  local archive
  archive=$(find "$cache/apt" -maxdepth 1 -name 'trilinos_*.orig.tar.*' | head -n 1)
  [ "$(sha256sum <"$archive" | cut -d' ' -f1)" = "$trilinos_sha256" ] ||
    die "$archive is not Trilinos 13.2.0: install Kokkos and KokkosKernels, and set Kokkos_ROOT and KokkosKernels_ROOT"
  rm -rf "$kokkos_sources"
  mkdir -p "$kokkos_sources"
  tar -xf "$archive" -C "$kokkos_sources" --strip-components=2 --wildcards --no-wildcards-match-slash \
    '*/packages/kokkos' '*/packages/kokkos-kernels'
  adapt_to_cuda_13 "$kokkos_sources/kokkos"
  touch "$kokkos_sources/complete"
  rm -rf "$cache/apt"
}

# install_library NAME PREFIX OPTION...
install_library() {
  local name=$1 prefix=$2 tree=$2.build/$1 log
  log=$cache/logs/$(basename "$2")-$1
  shift 2
  logged "$log-configure.log" cmake -S "$kokkos_sources/$name" -B "$tree" -G Ninja -DCMAKE_BUILD_TYPE=Release \
    -DCMAKE_CXX_STANDARD=17 -DCMAKE_POSITION_INDEPENDENT_CODE=ON -DCMAKE_INSTALL_LIBDIR=lib \
    "-DCMAKE_INSTALL_PREFIX=$prefix" "-DCMAKE_PREFIX_PATH=$prefix" "$@"
  logged "$log-build.log" cmake --build "$tree" --target install
  install -D -m 644 "$kokkos_sources/$name/LICENSE" "$prefix/licences/$name.txt"
}

# need_kokkos FLAVOUR: prints the prefix of an installation for openmp, checked, cuda or hip.
need_kokkos() {
  local flavour=$1 compiler=g++ options=(-DKokkos_ENABLE_SERIAL=ON)
  case $flavour in
    openmp) options+=(-DKokkos_ENABLE_OPENMP=ON) ;;
    checked) options+=(-DKokkos_ENABLE_OPENMP=ON -DKokkos_ENABLE_DEBUG_BOUNDS_CHECK=ON) ;;
    cuda)
      flavour+=-${EPOCHAL_GPU:-AMPERE80} compiler=$kokkos_sources/kokkos/bin/nvcc_wrapper
      options+=(-DKokkos_ENABLE_CUDA=ON -DKokkos_ENABLE_CUDA_LAMBDA=ON "-DKokkos_ARCH_${flavour#*-}=ON")
      ;;
    hip)
      flavour+=-${EPOCHAL_GPU:-VEGA908} compiler=hipcc
      options+=(-DKokkos_ENABLE_HIP=ON "-DKokkos_ARCH_${flavour#*-}=ON")
      ;;
  esac
  local prefix=$cache/kokkos-$flavour
  if [ ! -f "$prefix/complete" ]; then
    need_kokkos_sources
    say "building Kokkos and KokkosKernels ($flavour) into $prefix"
    install_library kokkos "$prefix" "-DCMAKE_CXX_COMPILER=$compiler" "${options[@]}"
    install_library kokkos-kernels "$prefix" "-DCMAKE_CXX_COMPILER=$compiler" \
      -DKokkosKernels_ADD_DEFAULT_ETI=OFF -DKokkosKernels_INST_DOUBLE=OFF \
      -DKokkosKernels_ENABLE_TPL_CUBLAS=OFF -DKokkosKernels_ENABLE_TPL_CUSPARSE=OFF
    touch "$prefix/complete"
    rm -rf "$prefix.build"
  fi
  printf '%s\n' "$prefix"
}

# has_own_kokkos DEVICE: whether CMake finds the user's Kokkos for that device, with KokkosKernels.
has_own_kokkos() {
  local tree status=0
  tree=$(mktemp -d)
  cmake -S "$root/cmake/probe" -B "$tree" "-DDEVICE=$1" >/dev/null 2>&1 || status=1
  rm -rf "$tree"
  return $status
}
