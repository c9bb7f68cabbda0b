// Finding running programs by name.
#include "processes.h"
#include <tlhelp32.h>

Processes running(Text program) {
  Processes found = {0};
  PROCESSENTRY32W entry = {.dwSize = sizeof entry};
  HANDLE snapshot = CreateToolhelp32Snapshot(TH32CS_SNAPPROCESS, 0);
  if (snapshot == INVALID_HANDLE_VALUE) {
    fail(L"Cannot list the running programs", GetLastError());
    return found;
  }
  for (BOOL more = Process32FirstW(snapshot, &entry); more; more = Process32NextW(snapshot, &entry)) {
    if (!*program || !same(entry.szExeFile, program)) continue;
    found.ids = reallocate(found.ids, (found.count + 1) * sizeof(DWORD));
    found.ids[found.count++] = entry.th32ProcessID;
  }
  CloseHandle(snapshot);
  return found;
}
