#pragma once
#include "action.h"

// Makes a temporary folder that no other user can write to. Its path has a final backslash. Gives an error number.
DWORD make_private_folder(Text *folder);
