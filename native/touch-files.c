// TouchFile: sets the time of a file's last change.
#include "held-files.h"

enum { ON_INSTALL = 1, ON_REINSTALL = 2, ON_UNINSTALL = 4, IS_64_BIT = 0x10, IS_VITAL = 0x20 };

// Each file has its row's key, its path, whether it is vital, and the halves of its time, which are empty for now.
static void schedule(DWORD times) {
  static const DWORD TIME_OF[] = {[INSTALLING] = ON_INSTALL, [REINSTALLING] = ON_REINSTALL, [REMOVING] = ON_UNINSTALL};
  Fields touched = {0}, earlier = {0};
  Rows rows = extension_rows(TouchFile_V3_TABLE, TouchFile_V4_TABLE, L"");
  while (next_row(&rows)) {
    DWORD attributes = number_of(cell(&rows, TouchFile_Attributes));
    if (!(attributes & times & TIME_OF[component_change(&rows)])) continue;
    Text key = row_key(&rows), path = path_for_component(formatted_cell(&rows, TouchFile_Path), attributes & IS_64_BIT);
    HeldFile file;
    if (!hold_file(&file, path, 0)) {
      FILETIME time = file.facts.ftLastWriteTime;
      PUT(&earlier, key, path, L"", decimal(time.dwLowDateTime), decimal(time.dwHighDateTime));
    }
    release_file(&file);
    PUT(&touched, key, path, attributes & IS_VITAL ? L"vital" : L"", L"", L"");
  }
  defer(action_id(L"Wix", L"Wix4", L"RollbackTouchFile"), earlier.text);
  defer(action_id(L"Wix", L"Wix4", L"ExecuteTouchFile"), touched.text);
}

ACTION(WixTouchFileDuringInstall) { schedule(ON_INSTALL | ON_REINSTALL); }
ACTION(WixTouchFileDuringUninstall) { schedule(ON_UNINSTALL); }

ACTION(WixExecuteTouchFile) {
  for (Text data = property(L"CustomActionData"); *data && !outcome;) {
    Text key = take(&data), path = take(&data), vital = take(&data), low = take(&data), high = take(&data);
    FILETIME time = {number_of(low), number_of(high)};
    if (!*low) GetSystemTimeAsFileTime(&time);
    HeldFile file;
    DWORD code = hold_file(&file, path, FILE_WRITE_ATTRIBUTES);
    if (!code && !SetFileTime(file.handle, NULL, NULL, &time)) code = GetLastError();
    release_file(&file);
    Text complaint = JOIN(L"Cannot touch the file of ", key);
    if (*vital)
      check(complaint, code);
    else if (code)
      log_error(complaint, code);
  }
}
