// EventManifest: has wevtutil.exe register and unregister manifests.
#include "action.h"

// A path holds no quote and names a file, so between quotes it stays one argument.
static Text argument(const Rows *row, Text prefix, Text column) {
  Text path = formatted_cell(row, column);
  if (!*cell(row, column)) return L"";
  if (!*path || *find(path, L'"') || path[lstrlenW(path) - 1] == L'\\') {
    fail(JOIN(column, L" of ", row_key(row), L" is not the path of a file"), ERROR_BAD_PATHNAME);
  }
  return JOIN(L" ", prefix, L"\"", path, L"\"");
}

static Text command(const Rows *row, BOOL registering) {
  Text start = JOIN(L"\"", system_file(L"wevtutil.exe"), registering ? L"\" im" : L"\" um",
                    argument(row, L"", EventManifest_File));
  if (!registering) return start;
  return JOIN(start, argument(row, L"/rf:", EventManifest_ResourceFile),
              argument(row, L"/mf:", EventManifest_MessageFile), argument(row, L"/pf:", EventManifest_ParameterFile));
}

ACTION(ConfigureEventManifestRegister) {
  Rows rows = extension_rows(EventManifest_V3_TABLE, EventManifest_V4_TABLE, L"");
  while (next_row(&rows)) {
    Change change = component_change(&rows);
    if (change != INSTALLING && change != REINSTALLING) continue;
    if (change == INSTALLING) defer(action_id(L"", L"Wix4", L"RollbackRegisterEventManifest"), command(&rows, FALSE));
    defer(action_id(L"", L"Wix4", L"RegisterEventManifest"), command(&rows, TRUE));
  }
}

ACTION(ConfigureEventManifestUnregister) {
  Rows rows = extension_rows(EventManifest_V3_TABLE, EventManifest_V4_TABLE, L"");
  while (next_row(&rows)) {
    if (component_change(&rows) != REMOVING) continue;
    Text undo = command(&rows, TRUE);
    // A property that was given at install may be unset now, which must not stop the uninstall.
    if (outcome == ERROR_INSTALL_FAILURE)
      outcome = ERROR_SUCCESS;
    else
      defer(action_id(L"", L"Wix4", L"RollbackUnregisterEventManifest"), undo);
    defer(action_id(L"", L"Wix4", L"UnregisterEventManifest"), command(&rows, FALSE));
  }
}
