#!/usr/bin/env bash
# Weak and strong scaling on GPUs under Slurm. Build with `scripts/build mpi-cuda`, adapt the lines below
# to your site, and submit from the top of the checkout.
#SBATCH --job-name=epochal-scaling
#SBATCH --nodes=16
#SBATCH --ntasks-per-node=4
#SBATCH --gpus-per-node=4
#SBATCH --time=00:30:00
set -euo pipefail

export EPOCHAL=$PWD/build/mpi-cuda/epochal
# On a Cray, this lets MPI send from the GPU's memory.
[ -z "${CRAY_MPICH_ROOTDIR:-}" ] || export MPICH_GPU_SUPPORT_ENABLED=1
# Ranks of one node can copy between their GPUs only if each sees them all. Kokkos picks a rank's own by SLURM_LOCALID.
# Without --nodes, srun would spread a few ranks over all the nodes of the job.
launcher='srun --nodes={nodes} --ntasks={ranks} --ntasks-per-node=4 --gpu-bind=none'
perf/run scaling weak 1 2 4 8 16 32 64 --side 96 --ranks-per-node 4 --launcher "$launcher"
perf/run scaling strong 1 2 4 8 16 32 64 --side 96 --ranks-per-node 4 --launcher "$launcher"
