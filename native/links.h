// Reaching files without following a link that an ordinary user could have planted. A mounted volume and a
// junction that only administrators can change are followed, and so is any link in an action without elevation.
#pragma once
#include "real-names.h"

enum { ERROR_STOPPED_ON_SYMLINK = 681 };

// Whether a folder above the full path's last name is such a link, or cannot be told from one.
BOOL lies_behind_link(Text path);

// CreateFileW for a file or folder that does not lie behind such a link; else the error is ERROR_STOPPED_ON_SYMLINK.
// A link at the last name is opened itself. `disposition` is OPEN_EXISTING or CREATE_NEW.
HANDLE open_guarded(Text path, DWORD access, DWORD sharing, DWORD disposition);

BOOL is_link(HANDLE opened, Text path);         // For what open_guarded gave.
BOOL is_trusted_end(HANDLE opened, Text link);  // Whether this is the folder behind a link that may be followed.
DWORD discard_file(HANDLE file);                // It needs DELETE. Gives an error number.
BOOL delete_guarded(Text path);
BOOL is_elevated(void);
BOOL is_trusted(PSID account);  // The system, the administrators or TrustedInstaller.

// Where Windows Installer puts a directory's files. After costing, the property of that name may say otherwise.
Text target_path(Text directory);
