// RemoveFolderEx: adds RemoveFile rows for a tree. Windows Installer does the removing and the rollback.
#include "links.h"

// A path such as [ProgramFilesFolder][UNSET] must not take these with it, nor a folder that holds one of them.
static const Text PROTECTED_FOLDERS[] = {
    L"WindowsFolder",        L"SystemFolder",       L"System64Folder",      L"ProgramFilesFolder",
    L"ProgramFiles64Folder", L"CommonFilesFolder",  L"CommonFiles64Folder", L"CommonAppDataFolder",
    L"AppDataFolder",        L"LocalAppDataFolder", L"PersonalFolder",      L"DesktopFolder",
    L"ProgramMenuFolder",
};

// The length of "C:\" or "\\server\share\"; 0 for a relative path or a device.
static int root_length(Text path) {
  if (path[0] && path[1] == L':' && path[2] == L'\\') return 3;
  if (path[0] != L'\\' || path[1] != L'\\' || starts_with(path, L"\\\\?") || starts_with(path, L"\\\\.")) return 0;
  Text share = find(path + 2, L'\\'), end = *share ? find(share + 1, L'\\') : share;
  return *end ? end + 1 - path : 0;
}

// The existing folder's long name with a final backslash, and without "." or ".."; empty if there is none.
static Text canonical(Text path) {
  WCHAR *full = allocate(MAX_PATH * sizeof(WCHAR)), *name = allocate(MAX_PATH * sizeof(WCHAR));
  DWORD length = GetFullPathNameW(JOIN(path, L"\\"), MAX_PATH, full, NULL);
  if (length == 0 || length >= MAX_PATH) return L"";
  length = GetLongPathNameW(full, name, MAX_PATH);
  // That call lists every folder above, which the user may not be allowed to.
  if (length == 0 || length >= MAX_PATH) return is_own_name(full) ? full : L"";
  return JOIN(name, name[length - 1] == L'\\' ? L"" : L"\\");
}

// For a reparse point. Every folder of a cloud drive such as OneDrive is one.
static BOOL leads_elsewhere(Text folder) {
  HANDLE opened = CreateFileW(folder, 0, SHARE_ALL, NULL, OPEN_EXISTING, ITSELF, NULL);
  if (opened == INVALID_HANDLE_VALUE) return TRUE;
  BOOL linked = is_link(opened, folder);
  CloseHandle(opened);
  return linked;
}

// Why a canonical folder must stay, or NULL.
static Text objection(Text folder) {
  int root = root_length(folder);
  if (root == 0 || !folder[root]) return L"it is the root of a drive or share";
  for (Text end = find(folder + root, L'\\'); *end; end = find(end + 1, L'\\')) {
    Text step = slice(folder, end - folder);
    DWORD attributes = GetFileAttributesW(step);
    BOOL linked = attributes == INVALID_FILE_ATTRIBUTES
                      ? !is_own_name(folder)
                      : (attributes & FILE_ATTRIBUTE_REPARSE_POINT) && leads_elsewhere(step);
    if (!linked) continue;
    if (!*volume_mounted_at(step)) return L"it lies behind a link";
    if (!end[1]) return L"it is the root of a mounted volume";
  }
  for (UINT index = 0; index < ARRAYSIZE(PROTECTED_FOLDERS); index++) {
    Text protected = property(PROTECTED_FOLDERS[index]);
    if (*protected && starts_with(canonical(protected), folder)) return JOIN(L"it holds ", PROTECTED_FOLDERS[index]);
  }
  return NULL;
}

static void remove_tree(Text folder, Text component, Text mode) {
  WIN32_FIND_DATAW *found = allocate(sizeof *found);
  HANDLE search = FindFirstFileW(JOIN(folder, L"*"), found);
  if (search == INVALID_HANDLE_VALUE) return;
  Text id = temporary_id();
  set_property(id, folder);
  // Wine's installer knows no wildcards, so there each file is named as well.
  BOOL name_files = GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "wine_get_version") != NULL;
  do {
    if (same(found->cFileName, L".") || same(found->cFileName, L"..")) continue;
    if (!(found->dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY)) {
      if (name_files) remove_file_later(component, found->cFileName, id, mode);
    } else if ((found->dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) &&
               leads_elsewhere(JOIN(folder, found->cFileName))) {
      log_line(L"A link to another folder is left alone");
    } else {
      remove_tree(JOIN(folder, found->cFileName, L"\\"), component, mode);
    }
  } while (!outcome && FindNextFileW(search, found));
  FindClose(search);
  remove_file_later(component, L"*.*", id, mode);
  remove_file_later(component, L"", id, mode);
}

ACTION(WixRemoveFoldersEx) {
  Rows rows = extension_rows(RemoveFolderEx_V3_TABLE, RemoveFolderEx_V4_TABLE, L"");
  while (next_row(&rows)) {
    if (!condition_holds(&rows)) continue;
    Text name = cell(&rows, RemoveFolderEx_Property), path = expand_variables(property(name)), folder = canonical(path);
    Text reason = !*path                                        ? L"it is empty"
                  : !root_length(JOIN(path, L"\\")) || !path[2] ? L"it is not a full path"
                  : *find(path, L'*') || *find(path, L'?')      ? L"it has wildcards"
                  : !*folder                                    ? L"there is no such folder"
                                                                : objection(folder);
    if (reason)
      log_line(JOIN(L"Nothing is removed for ", name, L": ", reason));
    else
      remove_tree(folder, cell(&rows, RemoveFolderEx_Component_), cell(&rows, RemoveFolderEx_InstallMode));
  }
}
