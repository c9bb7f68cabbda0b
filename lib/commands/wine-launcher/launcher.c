// Wine does not wait for a Unix script that is named .exe, and so loses its exit status. This program stands in its
// place: it runs the script that has its own name without `.exe`, waits, and ends as that did.

#include <shellapi.h>

#define UNIX_CODE_PAGE 65010
#define CANNOT_RUN 127

typedef char *(__cdecl *UnixFileName)(const WCHAR *path);
typedef LONG(WINAPI *UnixSpawn)(char *const words[], int waits);

static WCHAR ownPath[32768];

static void *zeroed(SIZE_T size) {
  void *memory = HeapAlloc(GetProcessHeap(), HEAP_ZERO_MEMORY, size);
  if (!memory) ExitProcess(CANNOT_RUN);
  return memory;
}

static char *unixText(const WCHAR *text) {
  int size = WideCharToMultiByte(UNIX_CODE_PAGE, 0, text, -1, NULL, 0, NULL, NULL);
  char *bytes = zeroed(size + 1);
  WideCharToMultiByte(UNIX_CODE_PAGE, 0, text, -1, bytes, size, NULL, NULL);
  return bytes;
}

static void *exportOf(const WCHAR *library, const char *name) {
  static const char refusal[] = "This launcher of wick runs only under Wine 7 or later.\n";
  void *function = (void *)GetProcAddress(GetModuleHandleW(library), name);
  if (function) return function;
  DWORD written;
  WriteFile(GetStdHandle(STD_ERROR_HANDLE), refusal, sizeof refusal - 1, &written, NULL);
  ExitProcess(CANNOT_RUN);
}

void launch(void) {
  UnixFileName unixFileName = (UnixFileName)exportOf(L"kernel32.dll", "wine_get_unix_file_name");
  UnixSpawn spawn = (UnixSpawn)exportOf(L"ntdll.dll", "__wine_unix_spawnvp");
  int count;
  WCHAR **given = CommandLineToArgvW(GetCommandLineW(), &count);
  DWORD length = GetModuleFileNameW(NULL, ownPath, ARRAYSIZE(ownPath));
  if (!given || length < 5) ExitProcess(CANNOT_RUN);
  ownPath[length - 4] = 0;

  char **words = zeroed((count + 1) * sizeof *words);
  words[0] = unixFileName(ownPath);
  if (!words[0]) ExitProcess(CANNOT_RUN);
  for (int index = 1; index < count; index++) words[index] = unixText(given[index]);
  ULONG status = spawn(words, TRUE);
  // Only the low byte leaves Wine, and that of an NTSTATUS may be zero.
  ExitProcess(status > 255 ? CANNOT_RUN : status);
}
