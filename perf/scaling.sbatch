#!/usr/bin/env bash
# Weak and strong scaling on GPUs under Slurm. Build with `scripts/build mpi-cuda`, adapt the lines below
# to your site, and submit from the top of the checkout.
#SBATCH --job-name=epochal-scaling
#SBATCH --nodes=16
#SBATCH --ntasks-per-node=4
#SBATCH --gpus-per-task=1
#SBATCH --time=00:30:00
set -euo pipefail

export EPOCHAL=$PWD/build/mpi-cuda/epochal
launcher='srun --ntasks={ranks} --gpus-per-task=1'
perf/run scaling weak 1 2 4 8 16 32 64 --side 96 --launcher "$launcher"
perf/run scaling strong 1 2 4 8 16 32 64 --side 96 --launcher "$launcher"
