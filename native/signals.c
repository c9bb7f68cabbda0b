// The actions that only tell, wait or stop.
#include "action.h"
#include <sddl.h>

static void broadcast_change(Text area) {
  SendMessageTimeoutW(HWND_BROADCAST, WM_SETTINGCHANGE, 0, (LPARAM)area, SMTO_ABORTIFHUNG, 1000, NULL);
}

ACTION(WixBroadcastEnvironmentChange) { broadcast_change(L"Environment"); }
ACTION(WixBroadcastSettingChange) { broadcast_change(NULL); }

// Windows Installer skips the remaining actions, and reports success.
ACTION(WixExitEarlyWithSuccess) { outcome = ERROR_NO_MORE_ITEMS; }

ACTION(WixFailWhenDeferred) {
  if (MsiGetMode(session, MSIRUNMODE_SCHEDULED)) fail(L"Failing as asked", ERROR_INSTALL_FAILURE);
}

static LRESULT CALLBACK refuse_shutdown(HWND window, UINT message, WPARAM wide, LPARAM large) {
  return message == WM_QUERYENDSESSION ? FALSE : DefWindowProcW(window, message, wide, large);
}

// A test may start a shutdown while the install waits. The window keeps this process alive through that.
static DWORD wait_with_window(const HANDLE *events, DWORD count) {
  HWND window =
      CreateWindowExW(WS_EX_TOOLWINDOW, L"STATIC", NULL, WS_POPUP | WS_VISIBLE, 0, 0, 0, 0, NULL, NULL, NULL, NULL);
  if (window) SetWindowLongPtrW(window, GWLP_WNDPROC, (LONG_PTR)refuse_shutdown);
  DWORD woken;
  while ((woken = MsgWaitForMultipleObjects(count, events, FALSE, INFINITE, QS_ALLINPUT)) == WAIT_OBJECT_0 + count) {
    for (MSG message; PeekMessageW(&message, NULL, 0, 0, PM_REMOVE);) DispatchMessageW(&message);
  }
  if (window) DestroyWindow(window);
  return woken;
}

ACTION(WixWaitForEvent) {
  enum { FAIL, SUCCEED };
  // Any account may set the events, also without elevation.
  SECURITY_ATTRIBUTES open_to_all = {sizeof open_to_all};
  if (!ConvertStringSecurityDescriptorToSecurityDescriptorW(L"D:(A;;GA;;;WD)S:(ML;;NW;;;ME)", SDDL_REVISION_1,
                                                            &open_to_all.lpSecurityDescriptor, NULL)) {
    fail(L"Cannot prepare the events' permissions", GetLastError());
    return;
  }
  HANDLE events[] = {
      [FAIL] = CreateEventW(&open_to_all, FALSE, FALSE, L"Global\\WixWaitForEventFail"),
      [SUCCEED] = CreateEventW(&open_to_all, FALSE, FALSE, L"Global\\WixWaitForEventSucceed"),
  };
  if (!events[FAIL] || !events[SUCCEED]) {
    fail(L"Cannot make the events", GetLastError());
  } else {
    log_line(L"Waiting for Global\\WixWaitForEventSucceed or Global\\WixWaitForEventFail");
    DWORD woken = wait_with_window(events, ARRAYSIZE(events));
    if (woken != WAIT_OBJECT_0 + SUCCEED) {
      fail(woken == WAIT_OBJECT_0 + FAIL ? L"Failing as asked" : L"Cannot wait", ERROR_INSTALL_FAILURE);
    }
  }
  for (UINT index = 0; index < ARRAYSIZE(events); index++) {
    if (events[index]) CloseHandle(events[index]);
  }
  LocalFree(open_to_all.lpSecurityDescriptor);
}
