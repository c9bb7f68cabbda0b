// Opens a program, document or address as a double click would.
#include "private-folders.h"
#include <shellapi.h>
#include <shlobj.h>
#include <exdisp.h>
#include <shldisp.h>

// The folder of a file, which becomes the working folder; NULL for an address or a bare name.
static Text folder_of(Text target) {
  int length = lstrlenW(target);
  while (length > 0 && target[length - 1] != L'\\') length--;
  return length > 0 && exists(slice(target, length)) ? slice(target, length) : NULL;
}

static void open_target(Text target) {
  HRESULT com = CoInitializeEx(NULL, COINIT_APARTMENTTHREADED | COINIT_DISABLE_OLE1DDE);
  // NOASYNC: this thread ends as soon as the call returns.
  SHELLEXECUTEINFOW request = {.cbSize = sizeof request,
                               .fMask = SEE_MASK_NOASYNC | SEE_MASK_FLAG_NO_UI,
                               .lpFile = target,
                               .lpDirectory = folder_of(target),
                               .nShow = SW_SHOWDEFAULT};
  if (!ShellExecuteExW(&request)) fail(L"Cannot open the target", GetLastError());
  if (SUCCEEDED(com)) CoUninitialize();
}

static const GUID TOP_LEVEL_BROWSER = {0x4C96BE40, 0x915C, 0x11CF, {0x99, 0xD3, 0, 0xAA, 0, 0x4A, 0xE8, 0x37}};

// Explorer's own automation object. What it starts has Explorer's rights, and not those of the install.
static HRESULT find_desktop_shell(IShellDispatch2 **shell) {
  IShellWindows *windows = NULL;
  IDispatch *desktop = NULL, *background = NULL, *application = NULL;
  IServiceProvider *services = NULL;
  IShellBrowser *browser = NULL;
  IShellView *view = NULL;
  IShellFolderViewDual *folder = NULL;
  VARIANT none = {0};
  LONG window;
  HRESULT result =
      CoCreateInstance(&CLSID_ShellWindows, NULL, CLSCTX_LOCAL_SERVER, &IID_IShellWindows, (void **)&windows);
  if (!result)
    result = IShellWindows_FindWindowSW(windows, &none, &none, SWC_DESKTOP, &window, SWFO_NEEDDISPATCH, &desktop);
  if (!result) result = IDispatch_QueryInterface(desktop, &IID_IServiceProvider, (void **)&services);
  if (!result)
    result = IServiceProvider_QueryService(services, &TOP_LEVEL_BROWSER, &IID_IShellBrowser, (void **)&browser);
  if (!result) result = IShellBrowser_QueryActiveShellView(browser, &view);
  if (!result) result = IShellView_GetItemObject(view, SVGIO_BACKGROUND, &IID_IDispatch, (void **)&background);
  if (!result) result = IDispatch_QueryInterface(background, &IID_IShellFolderViewDual, (void **)&folder);
  if (!result) result = IShellFolderViewDual_get_Application(folder, &application);
  if (!result) result = IDispatch_QueryInterface(application, &IID_IShellDispatch2, (void **)shell);
  void *steps[] = {application, folder, background, view, browser, services, desktop, windows};
  for (UINT index = 0; index < ARRAYSIZE(steps); index++) {
    if (steps[index]) IUnknown_Release((IUnknown *)steps[index]);
  }
  return result;
}

static void open_through(IShellDispatch2 *shell, Text target) {
  BSTR file = SysAllocString(target);
  VARIANT none = {0}, folder = {0}, show = {.vt = VT_I4, .lVal = SW_SHOWDEFAULT};
  if (folder_of(target)) folder = (VARIANT){.vt = VT_BSTR, .bstrVal = SysAllocString(folder_of(target))};
  check(L"Cannot open the target", IShellDispatch2_ShellExecute(shell, file, none, folder, none, show));
  VariantClear(&folder);
  SysFreeString(file);
}

static void open_unelevated(Text target) {
  HRESULT com = CoInitializeEx(NULL, COINIT_APARTMENTTHREADED | COINIT_DISABLE_OLE1DDE);
  IShellDispatch2 *shell;
  HRESULT result = find_desktop_shell(&shell);
  if (result == S_OK) {
    open_through(shell, target);
    IShellDispatch2_Release(shell);
  } else if (GetShellWindow()) {
    fail(L"Cannot reach Explorer", result);
  } else {
    log_line(L"There is no desktop, so the target is opened with the install's own rights");
    open_target(target);
  }
  if (SUCCEEDED(com)) CoUninitialize();
}

static void open_property(Text name, void (*open)(Text target)) {
  Text target = format(property(name));
  if (*target)
    open(target);
  else
    fail(JOIN(name, L" is empty"), ERROR_BAD_ARGUMENTS);
}

ACTION(WixShellExec) { open_property(L"WixShellExecTarget", open_target); }
ACTION(WixUnelevatedShellExec) { open_property(L"WixUnelevatedShellExecTarget", open_unelevated); }

// The Binary's Id is the file's name, so its extension chooses the viewer.
ACTION(WixShellExecBinary) {
  Text path = NULL;
  Rows rows =
      select_rows(L"SELECT `Name`, `Data` FROM `Binary` WHERE `Name` = ?", format(property(L"WixShellExecBinaryId")));
  while (next_row(&rows)) {
    DWORD size = MsiRecordDataSize(rows.record, 2);
    char *bytes = allocate(size);
    Text folder;
    if (check(L"Cannot make a temporary folder", make_private_folder(&folder)) &&
        check(L"Cannot read the Binary", MsiRecordReadStream(rows.record, 2, bytes, &size))) {
      path = JOIN(folder, row_key(&rows));
      write_new_file(path, bytes, size);
    }
  }
  if (outcome) return;
  if (path)
    open_target(path);
  else
    fail(L"WixShellExecBinaryId names no Binary", ERROR_NOT_FOUND);
}
