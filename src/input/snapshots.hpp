#pragma once

#include "input/input.hpp"
#include "simulation/schedule.hpp"

namespace epochal {

Timetable timetable_for(const Input& input);

}  // namespace epochal
