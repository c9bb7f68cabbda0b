// CommitCAScriptCleanup: deletes the files in which DLLs built on WiX's library keep their state during a setup.
#include "links.h"

ACTION(CommitCAScriptCleanup) {
  enum { FIELD_END = 0x80, GUID_LENGTH = 38 };
  Text data = property(L"CustomActionData"), product = slice(data, find(data, FIELD_END) - data);
  // Anything else could name another folder, or the files of other products.
  int length = 0;
  while (product[length] && *find(L"{-}0123456789ABCDEFabcdef", product[length])) length++;
  if (length != GUID_LENGTH || product[length]) {
    fail(L"The action's data must be a product code", ERROR_INVALID_DATA);
    return;
  }
  WCHAR windows[MAX_PATH] = {0};
  if (!GetSystemWindowsDirectoryW(windows, MAX_PATH)) {
    fail(L"Cannot find the Windows folder", GetLastError());
    return;
  }
  Text folder = JOIN(windows, L"\\Installer\\");
  WIN32_FIND_DATAW found;
  HANDLE search = FindFirstFileW(JOIN(folder, L"wix", product, L".*.???"), &found);
  if (search == INVALID_HANDLE_VALUE) return;
  do {
    if (!delete_guarded(JOIN(folder, found.cFileName))) log_line(JOIN(found.cFileName, L" is left behind"));
  } while (FindNextFileW(search, &found));
  FindClose(search);
}
