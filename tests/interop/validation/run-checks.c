// Runs validation functions from 32-bit DLLs, as an installer runs the custom actions of a .cub file.
// jobs.txt has three lines for each job: a package, a DLL, a function. results.txt gets each job's messages, and then
// a line that starts with "=" and tells how the function ended.
#include "action.h"

#define LONGEST_CHECK_MILLISECONDS 20000

static HANDLE results;
static MSIHANDLE package;

static void print(const char *text) {
  DWORD written;
  WriteFile(results, text, lstrlenA(text), &written, NULL);
}

static int WINAPI on_message(void *context, UINT kind, const char *text) {
  (void)context;
  (void)kind;
  print(text ? text : "");
  print("\n");
  return IDOK;
}

static LONG WINAPI on_crash(EXCEPTION_POINTERS *exception) {
  ExitThread(exception->ExceptionRecord->ExceptionCode);
}

static DWORD WINAPI call_check(void *check) { return ((UINT(WINAPI *)(MSIHANDLE))check)(package); }

// A thread of its own keeps a crash from ending the other jobs.
static DWORD run_job(const char *path, const char *dll, const char *function) {
  DWORD code = MsiOpenPackageExA(path, MSIOPENPACKAGEFLAGS_IGNOREMACHINESTATE, &package);
  if (code != ERROR_SUCCESS) return code;
  void *check = (void *)GetProcAddress(LoadLibraryA(dll), function);
  if (!check) return GetLastError();
  HANDLE thread = CreateThread(NULL, 0, call_check, check, 0, NULL);
  if (WaitForSingleObject(thread, LONGEST_CHECK_MILLISECONDS) != WAIT_OBJECT_0) ExitProcess(WAIT_TIMEOUT);
  GetExitCodeThread(thread, &code);
  CloseHandle(thread);
  MsiCloseHandle(package);
  return code;
}

static const char *take_line(char **rest) {
  char *line = *rest;
  while (**rest != '\n') ++*rest;
  **rest = '\0';
  ++*rest;
  return line;
}

void start(void) {
  HANDLE list = CreateFileA("jobs.txt", GENERIC_READ, 0, NULL, OPEN_EXISTING, 0, NULL);
  DWORD size = GetFileSize(list, NULL);
  char *jobs = HeapAlloc(GetProcessHeap(), HEAP_ZERO_MEMORY, size + 1);
  if (!ReadFile(list, jobs, size, &size, NULL)) ExitProcess(GetLastError());
  results = CreateFileA("results.txt", GENERIC_WRITE, 0, NULL, CREATE_ALWAYS, 0, NULL);
  SetUnhandledExceptionFilter(on_crash);
  MsiSetInternalUI(INSTALLUILEVEL_NONE, NULL);
  MsiSetExternalUIA(on_message, INSTALLLOGMODE_ERROR | INSTALLLOGMODE_WARNING | INSTALLLOGMODE_USER, NULL);
  while (*jobs) {
    const char *path = take_line(&jobs);
    const char *dll = take_line(&jobs);
    const char *function = take_line(&jobs);
    char ending[16];
    wsprintfA(ending, "=%lu\n", run_job(path, dll, function));
    print(ending);
  }
  ExitProcess(0);
}
