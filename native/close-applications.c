// CloseApplication: asks running programs to close, then ends them or asks for a restart.
#include "processes.h"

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
  DWORD process, count;
  HWND *all;
} Windows;

static BOOL CALLBACK collect_window(HWND window, LPARAM parameter) {
  Windows *windows = (Windows *)parameter;
  DWORD owner = 0;
  GetWindowThreadProcessId(window, &owner);
  if (owner != windows->process) return TRUE;
  windows->all = reallocate(windows->all, (windows->count + 1) * sizeof(HWND));
  windows->all[windows->count++] = window;
  return TRUE;
}

static void tell_windows(Windows windows, UINT message, WPARAM wide, LPARAM large, DWORD timeout) {
  for (DWORD index = 0; index < windows.count; index++) {
    SendMessageTimeoutW(windows.all[index], message, wide, large, SMTO_BLOCK, timeout, NULL);
  }
}

// A window without a handler agrees, so one refusal counts for the whole program. So does a window that gives no
// answer in time: it may be asking its user whether to save.
static BOOL agrees_to_end(Windows windows, DWORD timeout) {
  for (DWORD index = 0; index < windows.count; index++) {
    HWND window = windows.all[index];
    DWORD_PTR agreed = FALSE;
    // A failure does not always set the error, and an earlier program's timeout must not count for this one.
    SetLastError(ERROR_SUCCESS);
    BOOL answered =
        SendMessageTimeoutW(window, WM_QUERYENDSESSION, 0, ENDSESSION_CLOSEAPP, SMTO_BLOCK, timeout, &agreed) != 0;
    if (answered ? !agreed : GetLastError() == ERROR_TIMEOUT) return FALSE;
  }
  return TRUE;
}

static void ask_to_close(Text program, UINT message, DWORD timeout) {
  Processes processes = running(program);
  for (DWORD index = 0; index < processes.count; index++) {
    Windows windows = {processes.ids[index]};
    EnumWindows(collect_window, (LPARAM)&windows);
    if (message == WM_CLOSE)
      tell_windows(windows, WM_CLOSE, 0, 0, timeout);
    else if (agrees_to_end(windows, timeout))
      tell_windows(windows, WM_ENDSESSION, TRUE, ENDSESSION_CLOSEAPP, timeout);
    else
      log_line(L"A program has refused to end");
  }
  wait_for_end(processes, timeout);
}

// A silent install gets no answer, and goes on.
static void prompt_while_running(Text program, Text description) {
  MSIHANDLE record = verbatim_message(description);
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
