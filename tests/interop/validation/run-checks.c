// Runs validation functions from 32-bit DLLs, as an installer runs the custom actions of a .cub file.
// jobs.txt has three lines for each job: a package, a DLL, a function. results.txt gets each job's messages, and then
// a line that starts with "=" and tells how the function ended. A job that crashes or hangs is the last.
#include "action.h"

#define LONGEST_CHECK_MILLISECONDS 20000

static HANDLE results;

struct job {
  const char *path, *dll, *function;
};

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

static void end_job(DWORD code) {
  char ending[16];
  wsprintfA(ending, "=%lu\n", code);
  print(ending);
}

// The job may hold locks, for which ExitProcess and the next job would wait.
static void abandon_job(DWORD code) {
  end_job(code);
  TerminateProcess(GetCurrentProcess(), 0);
}

static LONG WINAPI on_crash(EXCEPTION_POINTERS *exception) {
  abandon_job(exception->ExceptionRecord->ExceptionCode);
  return EXCEPTION_EXECUTE_HANDLER;
}

static DWORD WINAPI run_job(void *argument) {
  const struct job *job = argument;
  MSIHANDLE package;
  DWORD code = MsiOpenPackageExA(job->path, MSIOPENPACKAGEFLAGS_IGNOREMACHINESTATE, &package);
  if (code != ERROR_SUCCESS) return code;
  void *check = (void *)GetProcAddress(LoadLibraryA(job->dll), job->function);
  code = check ? ((UINT(WINAPI *)(MSIHANDLE))check)(package) : GetLastError();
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
    struct job job;
    job.path = take_line(&jobs);
    job.dll = take_line(&jobs);
    job.function = take_line(&jobs);
    HANDLE thread = CreateThread(NULL, 0, run_job, &job, 0, NULL);
    if (WaitForSingleObject(thread, LONGEST_CHECK_MILLISECONDS) != WAIT_OBJECT_0) abandon_job(WAIT_TIMEOUT);
    DWORD code;
    GetExitCodeThread(thread, &code);
    CloseHandle(thread);
    end_job(code);
  }
  TerminateProcess(GetCurrentProcess(), 0);
}
