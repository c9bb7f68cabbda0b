// CloseApplication: asks running programs to close, then ends them or asks for a restart.
#include "action.h"
#include <tlhelp32.h>

enum {
  CLOSE = 1,
  REBOOT_PROMPT = 2,
  ELEVATED_CLOSE = 4,
  END_SESSION = 8,
  ELEVATED_END_SESSION = 16,
  TERMINATE = 32,
  PROMPT = 64
};
enum { DEFAULT_TIMEOUT = 5000 };

// A deferred action cannot ask for a restart. Actions built on WiX's library leave this atom too.
static const Text REBOOT_ATOM = L"WcaDeferredActionRequiresReboot";

typedef struct {
  DWORD count, *ids;
} Processes;

static Processes running(Text program) {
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

static void wait_for_end(Processes processes, DWORD timeout) {
  DWORD start = GetTickCount();
  for (DWORD index = 0; index < processes.count; index++) {
    HANDLE process = OpenProcess(SYNCHRONIZE, FALSE, processes.ids[index]);
    if (!process) continue;
    DWORD spent = GetTickCount() - start;
    WaitForSingleObject(process, spent < timeout ? timeout - spent : 0);
    CloseHandle(process);
  }
}

typedef struct {
  Processes processes;
  UINT message;
  DWORD timeout;
} Request;

static BOOL CALLBACK ask_window(HWND window, LPARAM parameter) {
  const Request *request = (Request *)parameter;
  DWORD owner = 0;
  GetWindowThreadProcessId(window, &owner);
  for (DWORD index = 0; index < request->processes.count; index++) {
    if (request->processes.ids[index] != owner) continue;
    BOOL ending = request->message == WM_QUERYENDSESSION;
    DWORD_PTR agreed = FALSE;
    SendMessageTimeoutW(window, request->message, 0, ending ? ENDSESSION_CLOSEAPP : 0, SMTO_BLOCK, request->timeout,
                        &agreed);
    if (ending)
      SendMessageTimeoutW(window, WM_ENDSESSION, agreed != 0, ENDSESSION_CLOSEAPP, SMTO_BLOCK, request->timeout, NULL);
  }
  return TRUE;
}

static void ask_to_close(Text program, UINT message, DWORD timeout) {
  Request request = {running(program), message, timeout};
  EnumWindows(ask_window, (LPARAM)&request);
  wait_for_end(request.processes, timeout);
}

// A silent install gets no answer, and goes on.
static void prompt_while_running(Text program, Text description) {
  MSIHANDLE record = MsiCreateRecord(1);
  MsiRecordSetStringW(record, 0, L"[1]");
  MsiRecordSetStringW(record, 1, description);
  int answer = IDRETRY;
  while (answer == IDRETRY && running(program).count > 0) {
    answer = MsiProcessMessage(session, INSTALLMESSAGE_WARNING | MB_ABORTRETRYIGNORE | MB_DEFBUTTON3 | MB_ICONWARNING,
                               record);
  }
  MsiCloseHandle(record);
  if (answer == IDABORT || answer == IDCANCEL) outcome = ERROR_INSTALL_USEREXIT;
}

ACTION(WixCloseApplications) {
  Fields elevated = {0};
  Rows rows = extension_rows(CloseApplication_V3_TABLE, CloseApplication_V4_TABLE,
                             L" ORDER BY `" CloseApplication_Sequence L"`");
  while (next_row(&rows)) {
    if (!condition_holds(&rows)) continue;
    Text program = formatted_cell(&rows, CloseApplication_Target), counter = cell(&rows, CloseApplication_Property);
    DWORD flags = number_of(cell(&rows, CloseApplication_Attributes));
    DWORD timeout =
        *cell(&rows, CloseApplication_Timeout) ? number_of(cell(&rows, CloseApplication_Timeout)) : DEFAULT_TIMEOUT;
    if (flags & PROMPT) prompt_while_running(program, formatted_cell(&rows, CloseApplication_Description));
    if (outcome) continue;
    if (flags & CLOSE) ask_to_close(program, WM_CLOSE, timeout);
    if (flags & END_SESSION) ask_to_close(program, WM_QUERYENDSESSION, timeout);
    if (flags & (ELEVATED_CLOSE | ELEVATED_END_SESSION | REBOOT_PROMPT | TERMINATE)) {
      PUT(&elevated, program, decimal(flags), decimal(timeout), cell(&rows, CloseApplication_TerminateExitCode));
    }
    DWORD count = running(program).count;
    if (*counter && count > 0) set_property(counter, decimal(count));
  }
  defer(action_id(L"Wix", L"Wix4", L"CloseApplicationsDeferred"), elevated.text);
}

static void terminate(Processes processes, DWORD exit_code, DWORD timeout) {
  for (DWORD index = 0; index < processes.count; index++) {
    HANDLE process = OpenProcess(PROCESS_TERMINATE, FALSE, processes.ids[index]);
    if (!process || !TerminateProcess(process, exit_code)) log_error(L"Cannot end a program", GetLastError());
    if (process) CloseHandle(process);
  }
  wait_for_end(processes, timeout);
}

ACTION(WixCloseApplicationsDeferred) {
  for (Text data = property(L"CustomActionData"); *data;) {
    Text program = take(&data);
    DWORD flags = number_of(take(&data)), timeout = number_of(take(&data)), exit_code = number_of(take(&data));
    if (outcome) return;
    if (flags & ELEVATED_CLOSE) ask_to_close(program, WM_CLOSE, timeout);
    if (flags & ELEVATED_END_SESSION) ask_to_close(program, WM_QUERYENDSESSION, timeout);
    Processes left = running(program);
    if (flags & TERMINATE)
      terminate(left, exit_code, timeout);
    else if (left.count > 0 && (flags & REBOOT_PROMPT))
      GlobalAddAtomW(REBOOT_ATOM);
  }
}

ACTION(WixCheckRebootRequired) {
  ATOM atom = GlobalFindAtomW(REBOOT_ATOM);
  if (!atom) return;
  log_line(L"A restart is needed");
  check(L"Cannot ask for a restart", MsiSetMode(session, MSIRUNMODE_REBOOTATEND, TRUE));
}
