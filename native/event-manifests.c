// EventManifest: has wevtutil.exe register and unregister manifests. XmlFile rows put the paths in them.
#include "action.h"

// A path holds no quote and names a file, so between quotes it stays one argument.
static Text command(const Rows *row, Text verb) {
  Text path = formatted_cell(row, EventManifest_File);
  if (!*path || *find(path, L'"') || path[lstrlenW(path) - 1] == L'\\') {
    fail(JOIN(L"The manifest of ", row_key(row), L" has no path"), ERROR_BAD_PATHNAME);
  }
  return JOIN(L"\"", system_file(L"wevtutil.exe"), L"\" ", verb, L" \"", path, L"\"");
}

ACTION(ConfigureEventManifestRegister) {
  Rows rows = extension_rows(EventManifest_V3_TABLE, EventManifest_V4_TABLE, L"");
  while (next_row(&rows)) {
    Change change = component_change(&rows);
    if (change != INSTALLING && change != REINSTALLING) continue;
    if (change == INSTALLING) defer(action_id(L"", L"Wix4", L"RollbackRegisterEventManifest"), command(&rows, L"um"));
    defer(action_id(L"", L"Wix4", L"RegisterEventManifest"), command(&rows, L"im"));
  }
}

ACTION(ConfigureEventManifestUnregister) {
  Rows rows = extension_rows(EventManifest_V3_TABLE, EventManifest_V4_TABLE, L"");
  while (next_row(&rows)) {
    if (component_change(&rows) != REMOVING) continue;
    defer(action_id(L"", L"Wix4", L"RollbackUnregisterEventManifest"), command(&rows, L"im"));
    defer(action_id(L"", L"Wix4", L"UnregisterEventManifest"), command(&rows, L"um"));
  }
}
