// Rollback of replaced files: a copy waits beside each until setup commits or rolls back.
#include "held-files.h"

Text plan_backup(Fields *backups, Text path) {
  // Without rollback no commit action runs either, and so nothing would remove the backup.
  if (*property(L"RollbackDisabled")) return L"";
  // Not with the file's own ending: a program that reads every *.xml of a folder must not find it.
  Text backup = JOIN(unique_name(), L".tmp");
  Fields earlier = *backups;
  *backups = (Fields){0};
  // The latest comes first, for a file that is replaced twice.
  PUT(backups, path, backup);
  if (earlier.text) backups->text = JOIN(backups->text, earlier.text);
  backups->length += earlier.length;
  return backup;
}

// WiX has no commit action here. Its row is added only while setup runs, so that the package's tables stay WiX's.
void defer_backups(Text rollback_action, const Fields *backups) {
  enum {
    COMMIT_TYPE = msidbCustomActionTypeDll | msidbCustomActionTypeInScript | msidbCustomActionTypeCommit |
                  msidbCustomActionTypeNoImpersonate | msidbCustomActionTypeContinue | msidbCustomActionTypeHideTarget
  };
  if (!backups->text) return;
  Text commit_action = temporary_id(), binary = L"", entry = L"";
  Rows rows = select_rows(L"SELECT `Source`, `Target` FROM `CustomAction` WHERE `Action` = ?", rollback_action);
  while (next_row(&rows)) binary = cell(&rows, L"Source"), entry = cell(&rows, L"Target");
  Text cells[] = {commit_action, decimal(COMMIT_TYPE), binary, entry, NULL};
  check(L"Cannot add a commit action", add_temporary_row(L"CustomAction", cells));
  set_property(L"MsiHiddenProperties", JOIN(commit_action, L";", property(L"MsiHiddenProperties")));
  defer(rollback_action, backups->text);
  defer(commit_action, backups->text);
}

void settle_backups(void) {
  for (Text data = property(L"CustomActionData"); *data && !outcome;) {
    Text path = take(&data), name = take(&data), file_name = last_name(path);
    HeldFile backup;
    DWORD code = hold_file(&backup, JOIN(slice(path, file_name - path), name), DELETE);
    if (!code && MsiGetMode(session, MSIRUNMODE_COMMIT)) {
      code = discard_file(backup.handle);
    } else if (!code) {
      code = rename_over(backup.handle, JOIN(backup.folder, file_name));
    }
    // There is no backup of a file that was never replaced.
    if (code && !is_missing(code)) log_error(JOIN(L"The backup ", name, L" is left as it is"), code);
    release_file(&backup);
  }
}
