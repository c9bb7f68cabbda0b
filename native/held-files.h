// Replacing files whole, with rollback, where an ordinary user may have planted links.
#pragma once
#include "links.h"

typedef struct {
  BYTE *bytes;
  DWORD size;
} Bytes;

// A file or folder that is open, so that nobody can rename it.
typedef struct {
  Text path, folder;  // The folder has a final backslash.
  HANDLE handle;
  BY_HANDLE_FILE_INFORMATION facts;
} HeldFile;

// These return a Windows error code, and leave it to the caller to fail the action.

// ERROR_STOPPED_ON_SYMLINK for a link, or a file behind a planted one. Release the file whatever the outcome.
DWORD hold_file(HeldFile *file, Text path, DWORD access);
void release_file(HeldFile *file);
BOOL is_missing(DWORD code);
// These two need GENERIC_READ.
DWORD read_held_file(const HeldFile *file, DWORD largest, Bytes *content);
// Whole or not at all, with the same access list. The old file stays beside it as `backup`, unless that is empty.
DWORD replace_held_file(HeldFile *file, Bytes content, BOOL keeps_date, Text backup);
DWORD rename_over(HANDLE file, Text path);  // It needs DELETE.

// backups.c. The immediate action plans a backup for each and passes its name to the deferred one.
// The rollback action calls settle_backups(), and so does a twin of it that runs on commit.
Text plan_backup(Fields *backups, Text path);  // Empty if there can be no rollback.
void defer_backups(Text rollback_action, const Fields *backups);
void settle_backups(void);

Text unique_name(void);
Text last_name(Text path);
// The file that a path means to a component, where the DLL's own bitness is not the component's.
Text path_for_component(Text path, BOOL is_64_bit);
