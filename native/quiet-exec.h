// Running a program for another action.
#pragma once
#include "action.h"

// Runs a command that starts with a program in quotes, and logs its output. Fails the action unless it gives 0.
BOOL run_logged(Text command);
