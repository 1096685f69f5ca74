# shellcheck shell=bash
# shellcheck disable=SC2154 # common.sh sets root and cache, and toolchain.sh the compiler
# Finds the user's Kokkos and KokkosKernels, or builds them.
# Each stage leaves its mark last, so an interrupted one is simply done again.

# shellcheck source=scripts/lib/kokkos_sources.sh
source "$root/scripts/lib/kokkos_sources.sh"

# install_library NAME PREFIX OPTION...
install_library() {
  local name=$1 prefix=$2 tree=$2.build/$1 log
  log=$cache/logs/$(basename "$2")-$1
  shift 2
  logged "$log-configure.log" cmake -S "$kokkos_sources/$name" -B "$tree" -G "$(generator)" -DCMAKE_BUILD_TYPE=Release \
    -DCMAKE_CXX_STANDARD=17 -DCMAKE_POSITION_INDEPENDENT_CODE=ON -DCMAKE_INSTALL_LIBDIR=lib \
    "-DCMAKE_INSTALL_PREFIX=$prefix" "-DKokkos_DIR=$prefix/lib/cmake/Kokkos" "$@"
  logged "$log-build.log" cmake --build "$tree" --target install
  install -D -m 644 "$kokkos_sources/$name/LICENSE" "$prefix/licences/$name.txt"
}

# check_gpu NAME KNOWN...: Kokkos itself would pass over a name that it does not know.
check_gpu() {
  [[ " ${*:2} " == *" $1 "* ]] || die "EPOCHAL_GPU=$1 is not one of ${*:2}, which Kokkos 3.4.1 has for this back end." \
    "AMPERE80 runs on all later NVIDIA GPUs too. For any other, set Kokkos_ROOT and KokkosKernels_ROOT to a newer Kokkos."
}

# need_kokkos FLAVOUR: prints the prefix of an installation for openmp, checked, cuda or hip.
need_kokkos() {
  local name=$1 mark=complete gpu options=(-DKokkos_ENABLE_SERIAL=ON) compiler=()
  case $1 in
    openmp) options+=(-DKokkos_ENABLE_OPENMP=ON) ;;
    checked) options+=(-DKokkos_ENABLE_OPENMP=ON -DKokkos_ENABLE_DEBUG_BOUNDS_CHECK=ON) ;;
    cuda)
      gpu=${EPOCHAL_GPU:-AMPERE80} compiler=("-DCMAKE_CXX_COMPILER=$kokkos_sources/kokkos/bin/nvcc_wrapper")
      check_gpu "$gpu" KEPLER{30,32,35,37} MAXWELL{50,52,53} PASCAL{60,61} VOLTA{70,72} TURING75 AMPERE{80,86}
      options+=(-DKokkos_ENABLE_CUDA=ON -DKokkos_ENABLE_CUDA_LAMBDA=ON "-DKokkos_ARCH_$gpu=ON")
      export NVCC_WRAPPER_DEFAULT_COMPILER=${NVCC_WRAPPER_DEFAULT_COMPILER:-${host_compiler[0]}}
      name+=-$gpu mark=complete-with-free-cache
      ;;
    hip)
      gpu=${EPOCHAL_GPU:-VEGA908} compiler=(-DCMAKE_CXX_COMPILER=hipcc)
      check_gpu "$gpu" VEGA{900,906,908}
      options+=(-DKokkos_ENABLE_HIP=ON "-DKokkos_ARCH_$gpu=ON")
      name+=-$gpu
      ;;
  esac
  [ "$1" = hip ] || name+=$(compiler_suffix)
  local prefix=$cache/kokkos-$name
  if [ ! -f "$prefix/$mark" ]; then
    need_kokkos_sources
    say "building Kokkos and KokkosKernels ($name) into $prefix"
    install_library kokkos "$prefix" "${compiler[@]}" "${options[@]}"
    install_library kokkos-kernels "$prefix" "${compiler[@]}" \
      -DKokkosKernels_ADD_DEFAULT_ETI=OFF -DKokkosKernels_INST_DOUBLE=OFF \
      -DKokkosKernels_ENABLE_TPL_CUBLAS=OFF -DKokkosKernels_ENABLE_TPL_CUSPARSE=OFF
    touch "$prefix/$mark"
    rm -rf "$prefix.build"
  fi
  printf '%s\n' "$prefix"
}

# has_own_kokkos DEVICE: whether the user names a Kokkos, or CMake finds one for that device, with KokkosKernels.
# One that is named is never passed over: if it does not suit, the build's configuration says why.
has_own_kokkos() {
  [ -z "${Kokkos_ROOT:-}${Kokkos_DIR:-}" ] || return 0
  local tree status=0 compiler=()
  [ "$1" != HIP ] || compiler=(-DCMAKE_CXX_COMPILER=hipcc)
  tree=$(mktemp -d)
  cmake -S "$root/cmake/probe" -B "$tree" -G "$(generator)" "-DEPOCHAL_DEVICE=$1" "${compiler[@]}" &>/dev/null || status=1
  rm -rf "$tree"
  return $status
}
