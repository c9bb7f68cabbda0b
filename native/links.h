// Reaching files without following a link that an ordinary user could have planted. A junction that only
// administrators can change is followed, and so is any link when the action has no more rights than its user.
#pragma once
#include "action.h"

enum { ERROR_STOPPED_ON_SYMLINK = 681 };

// Whether a folder above the full path's last name is such a link, or cannot be told from one.
BOOL lies_behind_link(Text path);

// CreateFileW for a file or folder that does not lie behind such a link; else the error is ERROR_STOPPED_ON_SYMLINK.
// A link at the last name is opened itself. `disposition` is OPEN_EXISTING or CREATE_NEW.
HANDLE open_guarded(Text path, DWORD access, DWORD sharing, DWORD disposition);

BOOL is_link(HANDLE opened, Text path);  // For what open_guarded gave.
BOOL delete_guarded(Text path);
BOOL is_elevated(void);
BOOL is_trusted(PSID account);  // The system, the administrators or TrustedInstaller.
BOOL is_own_name(Text folder);  // Whether Windows reaches the folder by just this path: no link, no short name.

// Where Windows Installer puts a directory's files. After costing, the property of that name may say otherwise.
Text target_path(Text directory);
