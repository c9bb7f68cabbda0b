// Failures that the person who installs should see, and not only the log.
#pragma once
#include "action.h"

// Shows a row of the Error table, with the code as [2] and the subject as [3]. The subject must be no secret.
void show_error(int number, DWORD code, Text subject);
