// Failures that the person who installs should see, and not only the log, and what neither may show.
#pragma once
#include "action.h"

// Shows a row of the Error table, with the code as [2] and the subject as [3]. The subject must be no secret.
void show_error(int number, DWORD code, Text subject);

// What to call a row in an error or the log: this formatted cell, or its key if the cell is empty or may be secret.
Text label_of(const Rows *row, Text column);

void hide_property(Text name);  // Keeps its value out of the log from now on.
