// candle.exe and its kin: runs a command with this program's arguments, and exits as it does.
// lib/commands/launchers.ts appends the command to the file, in UTF-16, and then its size in four bytes.
#include "action.h"

enum { MOST_CHARACTERS = 32767, CANNOT_START = 1 };

static WCHAR path[MOST_CHARACTERS + 1];
static WCHAR line[MOST_CHARACTERS + 1];

static void give_up(const char *why) {
  DWORD written;
  WriteFile(GetStdHandle(STD_ERROR_HANDLE), why, lstrlenA(why), &written, NULL);
  ExitProcess(CANNOT_START);
}

static BOOL read_before_end(HANDLE file, DWORD distance, void *target, DWORD size) {
  DWORD count;
  return SetFilePointer(file, -(LONG)distance, NULL, FILE_END) != INVALID_SET_FILE_POINTER &&
         ReadFile(file, target, size, &count, NULL) && count == size;
}

static void read_command(void) {
  GetModuleFileNameW(NULL, path, ARRAYSIZE(path));
  HANDLE file = CreateFileW(path, GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_DELETE, NULL, OPEN_EXISTING, 0, NULL);
  DWORD size;
  if (!read_before_end(file, sizeof size, &size, sizeof size) || size == 0 || size > MOST_CHARACTERS * sizeof(WCHAR) ||
      !read_before_end(file, sizeof size + size, line, size)) {
    give_up("wick: This launcher is damaged. Run 'wick shims --force' again.\r\n");
  }
  CloseHandle(file);
}

// All that follows the program's name, exactly as the caller wrote it.
static Text own_arguments(void) {
  Text at = GetCommandLineW();
  for (BOOL is_quoted = FALSE; *at && (is_quoted || (*at != L' ' && *at != L'\t')); at++) is_quoted ^= *at == L'"';
  return at;
}

// Ctrl-C reaches wick too, which tidies up before it ends.
static BOOL WINAPI keep_waiting(DWORD event) { return event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT; }

// A caller that kills the launcher means to kill wick. What wick has started may live on.
static void end_together(HANDLE process) {
  static JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits;
  limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_SILENT_BREAKAWAY_OK;
  HANDLE job = CreateJobObjectW(NULL, NULL);
  SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
  AssignProcessToJobObject(job, process);
}

void start(void) {
  read_command();
  Text arguments = own_arguments();
  if (lstrlenW(line) + lstrlenW(arguments) >= MOST_CHARACTERS) {
    give_up("wick: The command line is too long. Put the arguments in a file, and pass @FILE.\r\n");
  }
  lstrcatW(line, arguments);

  static STARTUPINFOW startup = {.cb = sizeof startup, .dwFlags = STARTF_USESTDHANDLES};
  startup.hStdInput = GetStdHandle(STD_INPUT_HANDLE);
  startup.hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE);
  startup.hStdError = GetStdHandle(STD_ERROR_HANDLE);
  SetConsoleCtrlHandler(keep_waiting, TRUE);
  PROCESS_INFORMATION child;
  if (!CreateProcessW(NULL, line, NULL, NULL, TRUE, CREATE_SUSPENDED, NULL, NULL, &startup, &child)) {
    give_up("wick: This launcher cannot start wick, which may have moved. Run 'wick shims' again.\r\n");
  }
  end_together(child.hProcess);
  ResumeThread(child.hThread);
  WaitForSingleObject(child.hProcess, INFINITE);
  DWORD status = CANNOT_START;
  GetExitCodeProcess(child.hProcess, &status);
  ExitProcess(status);
}
