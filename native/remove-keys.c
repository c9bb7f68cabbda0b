// RemoveRegistryKey: adds Registry and RemoveRegistry rows. Windows Installer does the removing and the rollback.
#include "action.h"

enum { ON_INSTALL = 1, ON_UNINSTALL = 2 };

// How many names a key's path has. The backslash of an escape such as [\[] parts none.
static int depth_of(Text key) {
  int depth = 0;
  BOOL in_name = FALSE;
  for (Text at = key; *at; at++) {
    BOOL parts = *at == L'\\' && (at == key || at[-1] != L'[');
    depth += !parts && !in_name;
    in_name = !parts;
  }
  return depth;
}

ACTION(WixRemoveRegistryKeysEx) {
  Rows rows = extension_rows(RemoveRegistryKeyEx_V3_TABLE, RemoveRegistryKeyEx_V4_TABLE, L"");
  while (next_row(&rows)) {
    Text condition = cell(&rows, RemoveRegistryKeyEx_Condition);
    // As in WiX, a bad condition costs only its own row.
    if (*condition && MsiEvaluateConditionW(session, condition) != MSICONDITION_TRUE) continue;
    Text root = cell(&rows, RemoveRegistryKeyEx_Root), key = cell(&rows, RemoveRegistryKeyEx_Key);
    // Software\[UNSET] must not take all of Software with it.
    if (depth_of(format(key)) < depth_of(key)) {
      log_line(JOIN(L"Nothing is removed for ", row_key(&rows), L": a name in its key is empty"));
      continue;
    }
    Text component = cell(&rows, RemoveRegistryKeyEx_Component_);
    DWORD mode = number_of(cell(&rows, RemoveRegistryKeyEx_InstallMode));
    if (mode & ON_INSTALL) {
      Text cells[] = {temporary_id(), root, key, L"-", component, NULL};
      check(L"Cannot add a RemoveRegistry row", add_temporary_row(L"RemoveRegistry", cells));
    }
    if (mode & ON_UNINSTALL) {
      Text cells[] = {temporary_id(), root, key, L"-", L"", component, NULL};
      check(L"Cannot add a Registry row", add_temporary_row(L"Registry", cells));
    }
  }
}
