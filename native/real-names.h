// Where a handle or a path really leads. Names have no final backslash, and are empty if they cannot be learned.
#pragma once
#include "action.h"

enum { SHARE_ALL = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE };
enum { FOLLOWING = FILE_FLAG_BACKUP_SEMANTICS, ITSELF = FOLLOWING | FILE_FLAG_OPEN_REPARSE_POINT };

// These start with the device, such as \Device\HarddiskVolume3.
Text real_name(HANDLE opened);
Text real_name_of(Text folder);
Text volume_mounted_at(Text folder);  // Empty unless an administrator has mounted one there.

// The full path that a junction or symbolic link holds. NULL for another kind, and for a link of Wine's host.
Text link_target(HANDLE opened, Text link);

BOOL is_directly_in(Text real_folder, Text real_path);
BOOL is_own_name(Text folder);  // Whether Windows reaches the folder by just this path: no link, no short name.
