// The programs that are running.
#pragma once
#include "action.h"

typedef struct {
  DWORD count, *ids;
} Processes;

Processes running(Text program);  // By the name of its file, in any case.
