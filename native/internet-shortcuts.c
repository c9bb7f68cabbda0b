// InternetShortcut: writes .url and .lnk files. Windows Installer makes their folder, and removes those whose
// name holds no property.
#include "links.h"
#include <shlobj.h>

enum { URL_FILE = 1 };
static const Text NO_FILE = L"none";

static BOOL has_any(Text text, Text letters) {
  for (; *letters; letters++) {
    if (*find(text, *letters)) return TRUE;
  }
  return FALSE;
}

static Text rollback_action(void) { return action_id(L"Wix", L"Wix4", L"RollbackInternetShortcuts"); }
static Text create_action(void) { return action_id(L"Wix", L"Wix4", L"CreateInternetShortcuts"); }

ACTION(WixSchedInternetShortcuts) {
  Fields additions = {0}, replaced = {0}, removals = {0}, removed = {0};
  Rows rows = extension_rows(InternetShortcut_V3_TABLE, InternetShortcut_V4_TABLE, L"");
  while (next_row(&rows)) {
    Change change = component_change(&rows);
    if (change == UNCHANGED) continue;
    Text component = cell(&rows, InternetShortcut_Component_), folder = cell(&rows, InternetShortcut_Directory_),
         name = formatted_cell(&rows, InternetShortcut_Name);
    Text target = formatted_cell(&rows, InternetShortcut_Target),
         icon = formatted_cell(&rows, InternetShortcut_IconFile);
    if (has_any(name, L"\\/:*?\"<>|") || has_any(JOIN(target, icon), L"\r\n") || !*target_path(folder)) {
      fail(JOIN(row_key(&rows), L" has a bad name, target or folder"), ERROR_INVALID_DATA);
      continue;
    }
    // This fails where the source has the same row, which serves as well.
    add_temporary_row(L"CreateFolder", (Text[]){folder, component, NULL});
    Text path = JOIN(target_path(folder), name);
    if (change != REMOVING) {
      PUT(&replaced, path, saved_file(path));
      PUT(&additions, path, cell(&rows, InternetShortcut_Attributes), target, icon,
          cell(&rows, InternetShortcut_IconIndex));
    } else if (!same(name, cell(&rows, InternetShortcut_Name))) {
      PUT(&removed, path, saved_file(path));
      PUT(&removals, path, NO_FILE, L"", L"", L"");
    }
  }
  // Here, so that RemoveFolders finds their folder empty. The sequence runs the same two actions again later.
  defer(rollback_action(), removed.text);
  defer(create_action(), removals.text);
  set_property(rollback_action(), replaced.text);
  set_property(create_action(), additions.text);
}

static void write_url(Text path, Text target, Text icon, DWORD icon_index) {
  Text icon_lines = *icon ? JOIN(L"IconFile=", icon, L"\r\nIconIndex=", decimal(icon_index), L"\r\n") : L"";
  Text text = JOIN(L"[InternetShortcut]\r\nURL=", target, L"\r\n", icon_lines);
  int length = lstrlenW(text), plain = 0;
  char *ascii = allocate(length);
  for (; plain < length && text[plain] < 0x80; plain++) ascii[plain] = (char)text[plain];
  // An .ini file is in the system's code page unless it starts with a byte order mark.
  if (plain == length)
    write_new_file(path, ascii, length);
  else
    write_new_file(path, JOIN(L"\xFEFF", text), (length + 1) * sizeof(WCHAR));
}

static void write_link(Text path, Text target, Text icon, DWORD icon_index) {
  IShellLinkW *link = NULL;
  IPersistStream *saver = NULL;
  IStream *stream = NULL;
  ULARGE_INTEGER size;
  HGLOBAL memory;
  HRESULT result = CoCreateInstance(&CLSID_ShellLink, NULL, CLSCTX_INPROC_SERVER, &IID_IShellLinkW, (void **)&link);
  if (SUCCEEDED(result)) result = IShellLinkW_SetPath(link, target);
  if (SUCCEEDED(result) && *icon) result = IShellLinkW_SetIconLocation(link, icon, icon_index);
  if (SUCCEEDED(result)) result = IShellLinkW_QueryInterface(link, &IID_IPersistStream, (void **)&saver);
  if (SUCCEEDED(result)) result = CreateStreamOnHGlobal(NULL, TRUE, &stream);
  if (SUCCEEDED(result)) result = IPersistStream_Save(saver, stream, TRUE);
  if (SUCCEEDED(result)) result = IStream_Seek(stream, (LARGE_INTEGER){0}, STREAM_SEEK_END, &size);
  if (SUCCEEDED(result)) result = GetHGlobalFromStream(stream, &memory);
  if (SUCCEEDED(result)) {
    write_new_file(path, GlobalLock(memory), size.LowPart);
    GlobalUnlock(memory);
  } else {
    fail(L"Cannot make a link", result);
  }
  if (stream) IStream_Release(stream);
  if (saver) IPersistStream_Release(saver);
  if (link) IShellLinkW_Release(link);
}

ACTION(WixCreateInternetShortcuts) {
  HRESULT com = CoInitializeEx(NULL, COINIT_APARTMENTTHREADED);
  for (Text data = property(L"CustomActionData"); *data && !outcome;) {
    Text path = take(&data), type = take(&data), target = take(&data), icon = take(&data), icon_index = take(&data);
    if (outcome) break;
    if (lies_behind_link(path)) {
      log_line(L"A shortcut is left out: its folder lies behind a link that a user could have made");
      continue;
    }
    delete_guarded(path);
    if (same(type, NO_FILE)) continue;
    (number_of(type) == URL_FILE ? write_url : write_link)(path, target, icon, number_of(icon_index));
  }
  if (SUCCEEDED(com)) CoUninitialize();
}

ACTION(WixRollbackInternetShortcuts) {
  for (Text data = property(L"CustomActionData"); *data && !outcome;) {
    Text path = take(&data), earlier = take(&data);
    if (outcome) break;
    delete_guarded(path);
    if (*earlier) restore_file(path, earlier);
    // One file that cannot be put back is no reason to leave the others.
    outcome = ERROR_SUCCESS;
  }
}
