# One recipe for every back end. From the top of the checkout:
#
#   docker build -f docker/Dockerfile --build-arg COMMIT=$(git rev-parse HEAD) --target cpu -t epochal .
#
# The targets are cpu (OpenMP and MPI), cuda and hip. Kokkos's sources are pinned by their checksum in
# scripts/lib/kokkos_sources.sh, and the other libraries by the Debian release.
# The target own-kokkos starts from a BASE that has your GPU's toolkit, Kokkos and KokkosKernels.
ARG BASE=debian:12

FROM ${BASE} AS base
ENV DEBIAN_FRONTEND=noninteractive

# Debian keeps the CUDA toolkit in non-free.
FROM base AS base-cuda
RUN find /etc/apt -name 'sources.list' -exec sed -i 's/ main$/ main contrib non-free/' {} + && \
    find /etc/apt -name 'debian.sources' -exec sed -i 's/^Components: main$/& contrib non-free/' {} +

# Set-up comes before the sources, so that a change to them does not build Kokkos again.
FROM base AS tools-cpu
COPY scripts/setup /epochal/scripts/
COPY scripts/lib /epochal/scripts/lib
COPY cmake /epochal/cmake
RUN /epochal/scripts/setup mpi

FROM tools-cpu AS build-cpu
# The processor, as for -march: x86-64-v3, x86-64-v4, native... With none, the image runs on any.
ARG CPU=""
ARG COMMIT=unknown
COPY . /epochal
RUN /epochal/docker/install mpi -DEPOCHAL_CPU=${CPU} -DEPOCHAL_COMMIT=${COMMIT}

FROM base AS build-hip
# One of Kokkos's names for an architecture
ARG GPU=VEGA908
ARG COMMIT=unknown
COPY . /epochal
RUN EPOCHAL_GPU=${GPU} /epochal/docker/install hip -DEPOCHAL_COMMIT=${COMMIT}

FROM base-cuda AS build-cuda
# CUDA 11.8 takes no g++ after 11.
RUN apt-get update && apt-get install -y --no-install-recommends nvidia-cuda-toolkit g++-11
ENV CXX=g++-11 NVCC_WRAPPER_DEFAULT_COMPILER=g++-11
ARG GPU=AMPERE80
ARG COMMIT=unknown
COPY . /epochal
RUN EPOCHAL_GPU=${GPU} /epochal/docker/install cuda -DEPOCHAL_COMMIT=${COMMIT}

# The base may be any Debian or Ubuntu, whose libraries go by other names, so this image keeps the build's packages.
FROM base AS own-kokkos
USER root
# cuda, hip, mpi-cuda or mpi-hip
ARG PRESET=cuda
# The prefixes in the base. With none, its own Kokkos_ROOT and KokkosKernels_ROOT hold, or else /usr/local.
ARG KOKKOS=""
ARG KOKKOS_KERNELS=""
ARG COMMIT=unknown
COPY . /epochal
RUN export Kokkos_ROOT="${KOKKOS:-${Kokkos_ROOT:-/usr/local}}" KokkosKernels_ROOT="${KOKKOS_KERNELS:-${KokkosKernels_ROOT}}" && \
    /epochal/docker/install ${PRESET} -DEPOCHAL_COMMIT=${COMMIT} && \
    cp -a /installed/. /usr/local && rm -rf /epochal /installed /var/lib/apt/lists && \
    useradd --create-home epochal && ln -s /usr/local/share/epochal/inputs /home/epochal/inputs
LABEL org.opencontainers.image.title=epochal org.opencontainers.image.licenses=BSD-3-Clause \
      org.opencontainers.image.revision=${COMMIT}
USER epochal
WORKDIR /home/epochal
ENTRYPOINT ["epochal"]
CMD ["--help"]

FROM base AS runtime
RUN apt-get update && \
    apt-get install -y --no-install-recommends libfmt9 libgomp1 libmuparser2v5 libtomlplusplus3 && \
    useradd --create-home --uid 1000 epochal && ln -s /usr/local/share/epochal/inputs /home/epochal/inputs
ARG COMMIT=unknown
LABEL org.opencontainers.image.title=epochal org.opencontainers.image.licenses=BSD-3-Clause \
      org.opencontainers.image.revision=${COMMIT}
WORKDIR /home/epochal
ENTRYPOINT ["epochal"]
CMD ["--help"]

# The driver's own library comes from the host, through NVIDIA's container toolkit.
FROM runtime AS cuda
COPY --from=base-cuda /etc/apt /etc/apt
RUN apt-get update && apt-get install -y --no-install-recommends libhdf5-103-1 libcudart11.0 && rm -rf /var/lib/apt/lists
ENV NVIDIA_VISIBLE_DEVICES=all NVIDIA_DRIVER_CAPABILITIES=compute
COPY --from=build-cuda /installed /usr/local
USER epochal

FROM runtime AS hip
RUN apt-get install -y --no-install-recommends libhdf5-103-1 libamdhip64-5 && rm -rf /var/lib/apt/lists
COPY --from=build-hip /installed /usr/local
USER epochal

FROM runtime AS cpu
RUN apt-get install -y --no-install-recommends libhdf5-openmpi-103-1 openmpi-bin && rm -rf /var/lib/apt/lists
COPY --from=build-cpu /installed /usr/local
USER epochal
