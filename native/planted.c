#include "planted.h"
#include "links.h"
#include <aclapi.h>

Text without_final_backslash(Text path) {
  int length = lstrlenW(path);
  return slice(path, length - (length > 3 && path[length - 1] == L'\\'));
}

static BOOL is_root(Text path) {
  if (path[0] != L'\\') return lstrlenW(path) <= 3;
  Text share = path[1] ? find(path + 2, L'\\') : L"";
  return !*share || !*find(share + 1, L'\\');
}

static DWORD open_following(Text path, DWORD access, HANDLE *opened) {
  *opened = CreateFileW(path, access, SHARE_ALL, NULL, OPEN_EXISTING, FOLLOWING, NULL);
  return *opened == INVALID_HANDLE_VALUE ? GetLastError() : ERROR_SUCCESS;
}

static BOOL is_hard_link(HANDLE opened) {
  BY_HANDLE_FILE_INFORMATION facts;
  return GetFileInformationByHandle(opened, &facts) && !(facts.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) &&
         facts.nNumberOfLinks > 1;
}

DWORD open_unplanted(Text path, DWORD access, HANDLE *opened) {
  path = without_final_backslash(path);
  if (!is_elevated() || is_root(path)) return open_following(path, access, opened);
  *opened = open_guarded(path, access | FILE_READ_ATTRIBUTES, SHARE_ALL, OPEN_EXISTING);
  if (*opened == INVALID_HANDLE_VALUE) return GetLastError();
  BOOL linked = is_link(*opened, path);
  if (!linked && !is_hard_link(*opened)) return ERROR_SUCCESS;
  CloseHandle(*opened);
  // An administrator may have made the link. What counts is the handle, since the name can change at any time.
  if (linked && open_following(path, access, opened) == ERROR_SUCCESS) {
    if (is_trusted_end(*opened, path)) return ERROR_SUCCESS;
    CloseHandle(*opened);
  }
  *opened = INVALID_HANDLE_VALUE;
  return ERROR_STOPPED_ON_SYMLINK;
}

// A key is a link from its creation on, and belongs to whoever created it. Windows has links of its own.
static BOOL is_planted_key(HKEY key) {
  DWORD type;
  if (RegQueryValueExW(key, L"SymbolicLinkValue", NULL, &type, NULL, NULL) || type != REG_LINK) return FALSE;
  PSID owner;
  PSECURITY_DESCRIPTOR descriptor = NULL;
  BOOL planted =
      GetSecurityInfo(key, SE_REGISTRY_KEY, OWNER_SECURITY_INFORMATION, &owner, NULL, NULL, NULL, &descriptor) ||
      !owner || !is_trusted(owner);
  LocalFree(descriptor);
  return planted;
}

BOOL key_lies_behind_link(HKEY root, Text path, REGSAM view) {
  BOOL planted = FALSE;
  for (Text end = path; *end && !planted && is_elevated();) {
    end = find(end + 1, L'\\');
    HKEY key;
    LSTATUS code =
        RegOpenKeyExW(root, slice(path, end - path), REG_OPTION_OPEN_LINK, KEY_QUERY_VALUE | READ_CONTROL | view, &key);
    // Windows follows a link that its maker lets nobody read.
    if (code) return code != ERROR_FILE_NOT_FOUND;
    planted = is_planted_key(key);
    RegCloseKey(key);
  }
  return planted;
}
