name: CI
on: [push, pull_request]

jobs:
  ci:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 60
    env: # Debian's CUDA 11.8 takes no g++ after 11.
      CXX: g++-11
      NVCC_WRAPPER_DEFAULT_COMPILER: g++-11
    steps:
      - name: Install git and Debian's CUDA toolkit
        run: |
          sed -i 's/^Components: main/Components: main contrib non-free non-free-firmware/' /etc/apt/sources.list.d/debian.sources
          apt-get update
          apt-get install -y --no-install-recommends ca-certificates git nvidia-cuda-toolkit g++-11
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v4
      - run: .ci/run
