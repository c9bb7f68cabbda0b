// Stand-ins for folders that Wine lacks, all in C:\wick-odd: a cloud drive, a mounted volume, and a DFS share that
// has no long names. Each replaces kernel32's function, and calls the real one in kernelbase.
#include "stand-ins.h"

#define REAL(name) ((__typeof__(&name))(void *)GetProcAddress(GetModuleHandleW(L"kernelbase.dll"), #name))

static BOOL has_part(Text text, Text part) {
  while (*text && !starts_with(text, part)) text++;
  return *text != 0;
}

static Text path_of(HANDLE file) {
  WCHAR *path = allocate(MAX_PATH * sizeof(WCHAR));
  REAL(GetFinalPathNameByHandleW)(file, path, MAX_PATH, VOLUME_NAME_NONE);
  return path;
}

static DWORD WINAPI name_on_server(HANDLE file, WCHAR *name, DWORD size, DWORD form) {
  Text path = path_of(file), full = JOIN(L"\\Device\\Mup\\", has_part(path, L"\\dfs") ? L"other" : L"server", path);
  SetLastError(ERROR_ACCESS_DENIED);
  if (has_part(path, L"\\closed") && !(form & FILE_NAME_OPENED)) return 0;
  return size > (DWORD)lstrlenW(full) ? lstrlenW(lstrcpyW(name, full)) : lstrlenW(full) + 1;
}

static BOOL WINAPI tag_of(HANDLE file, FILE_INFO_BY_HANDLE_CLASS kind, void *facts, DWORD size) {
  enum { CLOUD_TAG = 0x9000001A };
  if (kind != FileAttributeTagInfo || !has_part(path_of(file), L"\\cloud")) {
    return REAL(GetFileInformationByHandleEx)(file, kind, facts, size);
  }
  *(FILE_ATTRIBUTE_TAG_INFO *)facts = (FILE_ATTRIBUTE_TAG_INFO){FILE_ATTRIBUTE_REPARSE_POINT, CLOUD_TAG};
  return TRUE;
}

static BOOL WINAPI facts_of(HANDLE file, BY_HANDLE_FILE_INFORMATION *facts) {
  BOOL known = REAL(GetFileInformationByHandle)(file, facts);
  if (has_part(path_of(file), L"\\cloud")) facts->dwFileAttributes |= FILE_ATTRIBUTE_REPARSE_POINT;
  return known;
}

// Every link leads to the volume, and the system lists only one of them.
static BOOL WINAPI volume_at(Text place, WCHAR *volume, DWORD size) { return lstrcpynW(volume, place, size) != NULL; }

static BOOL WINAPI places_of(UNUSED Text volume, WCHAR *places, UNUSED DWORD size, UNUSED DWORD *length) {
  static const WCHAR PLACES[] = L"V:\\\0C:\\wick-odd\\mount\\\0";
  return memcpy(places, PLACES, sizeof PLACES) != NULL;
}

// A program has a file to itself until somebody waits for it.
static HANDLE busy_file;

static void WINAPI wait_for_program(DWORD time) {
  if (time != 1000 || !busy_file) return REAL(Sleep)(time);
  CloseHandle(busy_file);
  busy_file = NULL;
}

__declspec(dllexport) UINT WINAPI MockOddFolders(UNUSED MSIHANDLE session) {
  stay_loaded();
  busy_file = CreateFileW(L"C:\\wick-odd\\cloud\\a.xml", GENERIC_READ, 0, NULL, OPEN_EXISTING, 0, NULL);
  replace(L"kernel32.dll", "GetFinalPathNameByHandleW", name_on_server);
  replace(L"kernel32.dll", "GetFileInformationByHandleEx", tag_of);
  replace(L"kernel32.dll", "GetFileInformationByHandle", facts_of);
  replace(L"kernel32.dll", "GetVolumeNameForVolumeMountPointW", volume_at);
  replace(L"kernel32.dll", "GetVolumePathNamesForVolumeNameW", places_of);
  replace(L"kernel32.dll", "Sleep", wait_for_program);
  return ERROR_SUCCESS;
}
