// The installed library: all that a program needs to state a problem, evaluate collisions and take steps.
// It includes no third-party header, so such a program needs neither Kokkos's headers nor a GPU compiler.
#pragma once

#include "core/device.hpp"
#include "input/input.hpp"
#include "mesh/ranks.hpp"
#include "simulation/simulation.hpp"
#include "tables/coefficients.hpp"
