// More stand-ins, each with an action of its own: the Restart Manager, a user who answers errors, a closed folder,
// an edition of Windows, the permissions of a link.
#include "mocks.c"
#include "odd-folders.c"
#include <aclapi.h>
#include <restartmanager.h>
#include <sddl.h>

static void append(Text name, Text line) { save(name, JOIN(load(name), line, L"\n")); }

enum { MANAGER = 7 };

static DWORD WINAPI join_session(DWORD *manager, Text key) {
  *manager = MANAGER;
  append(L"restart", JOIN(L"join ", key));
  return ERROR_SUCCESS;
}

static BOOL is_running_since(const RM_UNIQUE_PROCESS *unique) {
  HANDLE process = OpenProcess(PROCESS_QUERY_LIMITED_INFORMATION, FALSE, unique->dwProcessId);
  FILETIME start = {0}, other;
  GetProcessTimes(process, &start, &other, &other, &other);
  CloseHandle(process);
  return start.dwHighDateTime && CompareFileTime(&start, &unique->ProcessStartTime) == 0;
}

static DWORD WINAPI register_resources(DWORD manager, UINT files, Text *paths, UINT programs,
                                       RM_UNIQUE_PROCESS *processes, UINT services, Text *names) {
  if (manager != MANAGER || (services && same(*names, L"refused"))) return ERROR_BAD_ARGUMENTS;
  while (files--) append(L"restart", JOIN(L"file ", *paths++));
  while (programs--) append(L"restart", is_running_since(processes++) ? L"process" : L"no such process");
  while (services--) append(L"restart", JOIN(L"service ", *names++));
  return ERROR_SUCCESS;
}

static DWORD WINAPI end_session(DWORD manager) {
  append(L"restart", manager == MANAGER ? L"end" : L"wrong session");
  return ERROR_SUCCESS;
}

__declspec(dllexport) UINT WINAPI MockRestartManager(MSIHANDLE session) {
  replace(L"rstrtmgr.dll", "RmJoinSession", join_session);
  replace(L"rstrtmgr.dll", "RmRegisterResources", register_resources);
  replace(L"rstrtmgr.dll", "RmEndSession", end_session);
  return InstallMocks(session);
}

// Takes the next button's number from the file "answers". Before the last one, the user starts the firewall.
static int WINAPI answer_error(UNUSED MSIHANDLE session, INSTALLMESSAGE kind, MSIHANDLE record) {
  if (kind != (INSTALLMESSAGE_ERROR | MB_ABORTRETRYIGNORE)) return 0;
  append(L"asked", decimal(MsiRecordGetInteger(record, 1)));
  Text answers = load(L"answers");
  int answer = read_number(&answers);
  save(L"answers", answers);
  if (answer == IDRETRY && !*answers) save(L"stopped", L"");
  return answer;
}

__declspec(dllexport) UINT WINAPI MockUser(MSIHANDLE session) {
  replace(L"msi.dll", "MsiProcessMessage", answer_error);
  return InstallMocks(session);
}

// Wine belongs to no suite. This edition belongs to every second one.
static BOOL WINAPI version_of_windows(OSVERSIONINFOEXW *version) {
  version->dwMajorVersion = 6;
  version->dwMinorVersion = 1;
  version->dwPlatformId = VER_PLATFORM_WIN32_NT;
  if (version->dwOSVersionInfoSize == sizeof *version) version->wSuiteMask = 0x5555;
  return TRUE;
}

static int WINAPI metric(int index) { return index == SM_TABLETPC || index == SM_SERVERR2; }

__declspec(dllexport) UINT WINAPI MockEdition(MSIHANDLE session) {
  replace(L"kernelbase.dll", "GetVersionExW", version_of_windows);
  replace(L"user32.dll", "GetSystemMetrics", metric);
  return InstallMocks(session);
}

// What is below this folder can be opened, but the folder can be neither listed nor asked about.
static const Text CLOSED = L"C:\\wick-data\\closed";

static DWORD WINAPI long_name(Text path, WCHAR *name, DWORD size) {
  SetLastError(ERROR_ACCESS_DENIED);
  return starts_with(path, CLOSED) ? 0 : lstrlenW(lstrcpynW(name, path, size));
}

static DWORD WINAPI attributes_of(Text path) {
  WIN32_FILE_ATTRIBUTE_DATA facts;
  BOOL known = !same(path, CLOSED) && GetFileAttributesExW(path, GetFileExInfoStandard, &facts);
  return known ? facts.dwFileAttributes : INVALID_FILE_ATTRIBUTES;
}

__declspec(dllexport) UINT WINAPI MockClosedFolder(MSIHANDLE session) {
  replace(L"kernelbase.dll", "GetLongPathNameW", long_name);
  replace(L"kernelbase.dll", "GetFileAttributesW", attributes_of);
  return InstallMocks(session);
}

// Wine gives every file to its one user. Here a link has the permissions that the file "link" spells out, unless it
// is called "planted".
static DWORD WINAPI permissions_of(HANDLE file, UNUSED SE_OBJECT_TYPE type, UNUSED SECURITY_INFORMATION wanted,
                                   PSID *owner, UNUSED PSID *group, ACL **list, UNUSED ACL **audits,
                                   PSECURITY_DESCRIPTOR *descriptor) {
  BOOL present, defaulted;
  Text rights = has_part(path_of(file), L"\\planted") ? L"O:BUD:" : load(L"link");
  BOOL read = ConvertStringSecurityDescriptorToSecurityDescriptorW(rights, SDDL_REVISION_1, descriptor, NULL) &&
              GetSecurityDescriptorOwner(*descriptor, owner, &defaulted) &&
              GetSecurityDescriptorDacl(*descriptor, &present, list, &defaulted);
  return read ? ERROR_SUCCESS : GetLastError();
}

// The link is a junction to what the file "target" names.
static BOOL WINAPI read_junction(UNUSED HANDLE file, UNUSED DWORD code, UNUSED void *in, UNUSED DWORD in_size, WORD *out,
                                 UNUSED DWORD size, UNUSED DWORD *written, UNUSED OVERLAPPED *overlapped) {
  Text target = load(L"target");
  *(DWORD *)out = IO_REPARSE_TAG_MOUNT_POINT;
  out[4] = 0;
  out[5] = lstrlenW(lstrcpyW(out + 8, target)) * sizeof(WCHAR);
  return *target != 0;
}

__declspec(dllexport) UINT WINAPI MockLinkOwner(MSIHANDLE session) {
  replace(L"kernel32.dll", "DeviceIoControl", read_junction);
  replace(L"advapi32.dll", "GetSecurityInfo", permissions_of);
  return InstallMocks(session);
}
