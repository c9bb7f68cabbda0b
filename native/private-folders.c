// Folders for files that a program is about to load, so that nothing gets beside them or takes their place.
#include "private-folders.h"
#include "held-files.h"
#include <sddl.h>

// Lets in this account, administrators and the system. NULL on failure; else it needs LocalFree.
static PSECURITY_DESCRIPTOR private_access(void) {
  HANDLE token;
  if (!OpenProcessToken(GetCurrentProcess(), TOKEN_QUERY, &token)) return NULL;
  DWORD size = sizeof(TOKEN_USER) + SECURITY_MAX_SID_SIZE;
  TOKEN_USER *user = allocate(size);
  WCHAR *account = NULL;
  PSECURITY_DESCRIPTOR descriptor = NULL;
  if (GetTokenInformation(token, TokenUser, user, size, &size) && ConvertSidToStringSidW(user->User.Sid, &account)) {
    Text rights = JOIN(L"D:P(A;OICI;FA;;;SY)(A;OICI;FA;;;BA)(A;OICI;FA;;;", account, L")");
    ConvertStringSecurityDescriptorToSecurityDescriptorW(rights, SDDL_REVISION_1, &descriptor, NULL);
  }
  LocalFree(account);
  CloseHandle(token);
  return descriptor;
}

// Setup may hand the user's TEMP to an action that runs as the system, and the user can swap any folder in there.
static Text temporary_folder(void) {
  WCHAR path[MAX_PATH + 1];
  BOOL of_system = is_in_script() && is_elevated();
  DWORD length = of_system ? GetSystemWindowsDirectoryW(path, ARRAYSIZE(path)) : GetTempPathW(ARRAYSIZE(path), path);
  return length > 0 && length < ARRAYSIZE(path) ? JOIN(path, of_system ? L"\\Temp\\" : L"") : NULL;
}

DWORD make_private_folder(Text *folder) {
  Text parent = temporary_folder();
  if (!parent) return ERROR_PATH_NOT_FOUND;
  *folder = JOIN(parent, unique_name(), L"\\");
  if (lies_behind_link(*folder)) return ERROR_STOPPED_ON_SYMLINK;
  // The system's temporary folder would hand down the right to add files.
  SECURITY_ATTRIBUTES access = {sizeof access, private_access()};
  if (!access.lpSecurityDescriptor) return ERROR_CANNOT_MAKE;
  DWORD code = CreateDirectoryW(*folder, &access) ? ERROR_SUCCESS : GetLastError();
  LocalFree(access.lpSecurityDescriptor);
  return code;
}
