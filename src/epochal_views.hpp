// The collision kernel for programs that use Kokkos themselves: on their Views, in their execution space instance.
// Link the CMake target epochal::views.
#pragma once

#include "epochal.hpp"
#include "views/collision_plan.hpp"
