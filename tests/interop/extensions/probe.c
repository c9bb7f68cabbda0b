// A program for installs to start, close and tell things to. It writes what happens to PROGRAM.txt.
//   (no argument)      notes that it ran, and where
//   window | stubborn  opens a window; a stubborn one stays whatever it is asked
//   refusing           the same, but it refuses to end, between two windows that have no opinion
//   signal EVENT       sets an event once it exists
//   call DLL ENTRY     calls a custom action outside any install, and prints what it returns
//   acl KEY            prints the access list of a key under HKLM
#include "action.h"
#include <aclapi.h>
#include <sddl.h>
#include <shellapi.h>

static void write_line(HANDLE file, Text line) {
  static char bytes[2048];
  DWORD size = WideCharToMultiByte(CP_UTF8, 0, JOIN(line, L"\n"), -1, bytes, sizeof bytes, NULL, NULL);
  WriteFile(file, bytes, size - 1, &size, NULL);
}

static void note(Text line) {
  static WCHAR self[MAX_PATH];
  GetModuleFileNameW(NULL, self, MAX_PATH);
  HANDLE file = CreateFileW(JOIN(self, L".txt"), FILE_APPEND_DATA, FILE_SHARE_READ, NULL, OPEN_ALWAYS, 0, NULL);
  write_line(file, line);
  CloseHandle(file);
}

static BOOL stubborn;
static HWND refusing;

static LRESULT CALLBACK receive(HWND window, UINT message, WPARAM wide, LPARAM large) {
  if (message == WM_SETTINGCHANGE) note(JOIN(L"changed ", large ? (Text)large : L"something"));
  if (message == WM_QUERYENDSESSION && window == refusing) return FALSE;
  if (message == WM_TIMER) ExitProcess(99);
  if (message != WM_CLOSE && !(message == WM_ENDSESSION && wide)) return DefWindowProcW(window, message, wide, large);
  note(message == WM_CLOSE ? L"close" : L"end session");
  if (!stubborn) PostQuitMessage(0);
  return 0;
}

static HWND new_window(void) {
  return CreateWindowExW(0, L"Probe", L"Probe", WS_OVERLAPPEDWINDOW, 0, 0, 9, 9, NULL, NULL, NULL, NULL);
}

static void show_window(BOOL refuses) {
  static WNDCLASSW kind = {.lpfnWndProc = receive, .lpszClassName = L"Probe"};
  RegisterClassW(&kind);
  HWND window = new_window();
  if (refuses) {
    refusing = new_window();
    new_window();
  }
  SetTimer(window, 1, 60000, NULL);
  note(window ? L"ready" : L"no window");
  for (MSG message; window && GetMessageW(&message, NULL, 0, 0) > 0;) DispatchMessageW(&message);
}

static void signal_event(Text name) {
  HANDLE event;
  while (!(event = OpenEventW(EVENT_MODIFY_STATE, FALSE, name))) Sleep(20);
  SetEvent(event);
}

static void call_action(Text dll, Text entry) {
  static char name[100];
  WideCharToMultiByte(CP_ACP, 0, entry, -1, name, sizeof name, NULL, NULL);
  UINT(WINAPI * action)(MSIHANDLE) = (void *)GetProcAddress(LoadLibraryW(dll), name);
  write_line(GetStdHandle(STD_OUTPUT_HANDLE), decimal(action(0)));
}

static void print_access_list(Text key) {
  PSECURITY_DESCRIPTOR descriptor;
  WCHAR *text;
  DWORD code = GetNamedSecurityInfoW(JOIN(L"MACHINE\\", key), SE_REGISTRY_KEY, DACL_SECURITY_INFORMATION, NULL, NULL,
                                     NULL, NULL, &descriptor);
  if (code) ExitProcess(code);
  ConvertSecurityDescriptorToStringSecurityDescriptorW(descriptor, SDDL_REVISION_1, DACL_SECURITY_INFORMATION, &text,
                                                       NULL);
  write_line(GetStdHandle(STD_OUTPUT_HANDLE), text);
}

void start(void) {
  static WCHAR folder[MAX_PATH];
  int count;
  WCHAR **words = CommandLineToArgvW(GetCommandLineW(), &count);
  GetCurrentDirectoryW(MAX_PATH, folder);
  stubborn = count > 1 && same(words[1], L"stubborn");
  if (count == 1)
    note(JOIN(L"ran in ", folder));
  else if (same(words[1], L"acl"))
    print_access_list(words[2]);
  else if (same(words[1], L"call"))
    call_action(words[2], words[3]);
  else if (same(words[1], L"signal"))
    signal_event(words[2]);
  else
    show_window(same(words[1], L"refusing"));
  ExitProcess(0);
}
