// Opens a program, document or address as a double click would.
#include "action.h"
#include <objbase.h>
#include <shellapi.h>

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

ACTION(WixShellExec) {
  Text target = format(property(L"WixShellExecTarget"));
  if (*target)
    open_target(target);
  else
    fail(L"WixShellExecTarget is empty", ERROR_BAD_ARGUMENTS);
}

// A new folder with a name that nobody can guess, so nothing waits beside the file to be loaded with it.
static Text new_temporary_folder(void) {
  WCHAR parent[MAX_PATH + 1], name[40];
  GUID unique;
  if (FAILED(CoCreateGuid(&unique)) || !StringFromGUID2(&unique, name, ARRAYSIZE(name))) return NULL;
  if (!GetTempPathW(ARRAYSIZE(parent), parent)) return NULL;
  Text folder = JOIN(parent, name, L"\\");
  return CreateDirectoryW(folder, NULL) ? folder : NULL;
}

// The Binary's Id is the file's name, so its extension chooses the viewer.
ACTION(WixShellExecBinary) {
  Text path = NULL;
  Rows rows =
      select_rows(L"SELECT `Name`, `Data` FROM `Binary` WHERE `Name` = ?", format(property(L"WixShellExecBinaryId")));
  while (next_row(&rows)) {
    DWORD size = MsiRecordDataSize(rows.record, 2);
    char *bytes = allocate(size);
    Text folder = new_temporary_folder();
    if (!folder)
      fail(L"Cannot make a temporary folder", GetLastError());
    else if (check(L"Cannot read the Binary", MsiRecordReadStream(rows.record, 2, bytes, &size))) {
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
