// Opening what is about to be given rights, unless an ordinary user could have made its name lead elsewhere.
#pragma once
#include "action.h"

Text without_final_backslash(Text path);  // A drive's root keeps it.

// Opens a file or folder. Gives ERROR_STOPPED_ON_SYMLINK for such a link anywhere in the path, or a hard link.
DWORD open_unplanted(Text path, DWORD access, HANDLE *opened);

BOOL key_lies_behind_link(HKEY root, Text path, REGSAM view);
