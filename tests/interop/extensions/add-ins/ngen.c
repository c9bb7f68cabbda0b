// Stands in for ngen.exe. It adds its folder and its arguments to C:\wick-mocks\ngen, and fails for a bad.dll.
#include "action.h"
#include <shellapi.h>

void start(void) {
  int count;
  WCHAR **words = CommandLineToArgvW(GetCommandLineW(), &count);
  Text line = words[0] + lstrlenW(L"C:\\windows\\Microsoft.NET\\");
  for (int index = 1; index < count; index++) line = JOIN(line, L"|", words[index]);
  line = JOIN(line, L"\n");
  HANDLE file = CreateFileW(L"C:\\wick-mocks\\ngen", FILE_APPEND_DATA, 0, NULL, OPEN_ALWAYS, 0, NULL);
  DWORD written;
  WriteFile(file, line, lstrlenW(line) * sizeof(WCHAR), &written, NULL);
  ExitProcess(count > 2 && lstrlenW(words[2]) > 7 && same(words[2] + lstrlenW(words[2]) - 7, L"bad.dll"));
}
