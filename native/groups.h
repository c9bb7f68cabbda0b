#pragma once
#include "action.h"

// Schedules the creation of a row's group, if its component is being installed. Doing so twice does no harm.
void schedule_group(const Rows *row);
