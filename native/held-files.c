// Replacing files. While a file is open, no folder above it can be moved or made a link, so its neighbours are safe
// too. A file is never written in place: a new one takes its name.
#include "held-files.h"
#include <objbase.h>

enum { SHARED = FILE_SHARE_READ | FILE_SHARE_WRITE, COPY_SIZE = 1 << 16, BUSY_SECONDS = 30 };

static DWORD code_of(BOOL succeeded) { return succeeded ? ERROR_SUCCESS : GetLastError(); }

BOOL is_missing(DWORD code) { return code == ERROR_FILE_NOT_FOUND || code == ERROR_PATH_NOT_FOUND; }

Text unique_name(void) {
  GUID guid;
  WCHAR text[39] = {0};
  if (check(L"Cannot make a name", CoCreateGuid(&guid))) StringFromGUID2(&guid, text, ARRAYSIZE(text));
  return JOIN(L"wick-", slice(text + 1, 36));
}

// The path without "." and "..", in a form that leaves room for a longer name. NULL if it is relative or a device.
static Text full_form(Text path) {
  enum { LONGEST_PLAIN = 200 };
  BOOL on_drive = path[0] && path[1] == L':' && (path[2] == L'\\' || path[2] == L'/');
  DWORD size = on_drive || starts_with(path, L"\\\\") ? GetFullPathNameW(path, 0, NULL, NULL) : 0;
  WCHAR *full = allocate((size + 1) * sizeof(WCHAR));
  if (size == 0 || !GetFullPathNameW(path, size, full, NULL) || starts_with(full, L"\\\\.")) return NULL;
  return on_drive && size > LONGEST_PLAIN ? JOIN(L"\\\\?\\", full) : full;
}

Text last_name(Text path) {
  Text name = path;
  for (; *path; path++) {
    if (*path == L'\\' || *path == L'/') name = path + 1;
  }
  return name;
}

// A deduplicated or cloud file has its content only when it is opened in the usual way. It must be the same file.
static DWORD open_content(HeldFile *file, DWORD access) {
  HANDLE filled = CreateFileW(file->path, access, SHARED, NULL, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
  if (filled == INVALID_HANDLE_VALUE) return GetLastError();
  BY_HANDLE_FILE_INFORMATION facts;
  BOOL same_file =
      GetFileInformationByHandle(filled, &facts) && facts.dwVolumeSerialNumber == file->facts.dwVolumeSerialNumber &&
      facts.nFileIndexHigh == file->facts.nFileIndexHigh && facts.nFileIndexLow == file->facts.nFileIndexLow;
  CloseHandle(file->handle);
  file->handle = filled;
  return same_file ? ERROR_SUCCESS : ERROR_STOPPED_ON_SYMLINK;
}

DWORD hold_file(HeldFile *file, Text path, DWORD access) {
  *file = (HeldFile){.path = full_form(path)};
  if (!file->path) return ERROR_BAD_PATHNAME;
  file->folder = slice(file->path, last_name(file->path) - file->path);
  HANDLE opened;
  for (int seconds = BUSY_SECONDS;; Sleep(1000)) {
    opened = open_guarded(file->path, access | FILE_READ_ATTRIBUTES, SHARED, OPEN_EXISTING);
    if (opened != INVALID_HANDLE_VALUE) break;
    if (GetLastError() != ERROR_SHARING_VIOLATION || seconds-- == 0) return GetLastError();
  }
  file->handle = opened;
  if (is_link(opened, file->path)) return ERROR_STOPPED_ON_SYMLINK;
  if (!GetFileInformationByHandle(opened, &file->facts)) return GetLastError();
  // Only for reading: a second handle with DELETE would clash with the first.
  BOOL needs_content = (access & GENERIC_READ) && (file->facts.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT);
  return needs_content ? open_content(file, access) : ERROR_SUCCESS;
}

void release_file(HeldFile *file) {
  if (file->handle) CloseHandle(file->handle);
  file->handle = NULL;
}

DWORD read_held_file(const HeldFile *file, DWORD largest, Bytes *content) {
  if (file->facts.nFileSizeHigh || file->facts.nFileSizeLow > largest) return ERROR_FILE_TOO_LARGE;
  content->bytes = allocate(file->facts.nFileSizeLow);
  return code_of(ReadFile(file->handle, content->bytes, file->facts.nFileSizeLow, &content->size, NULL));
}

// Giving a file to another owner takes a privilege that SYSTEM has, but switched off.
static BOOL set_owner(HANDLE file, PSECURITY_DESCRIPTOR descriptor) {
  HANDLE token = NULL;
  TOKEN_PRIVILEGES restore = {1, {{{0}, SE_PRIVILEGE_ENABLED}}};
  // On a token of this thread's own, which other actions in the process do not share.
  BOOL own_token = ImpersonateSelf(SecurityImpersonation);
  if (own_token && OpenThreadToken(GetCurrentThread(), TOKEN_ADJUST_PRIVILEGES, TRUE, &token) &&
      LookupPrivilegeValueW(NULL, L"SeRestorePrivilege", &restore.Privileges[0].Luid)) {
    AdjustTokenPrivileges(token, FALSE, &restore, 0, NULL, NULL);
  }
  BOOL done = SetKernelObjectSecurity(file, OWNER_SECURITY_INFORMATION | GROUP_SECURITY_INFORMATION, descriptor);
  if (token) CloseHandle(token);
  if (own_token) RevertToSelf();
  return done;
}

static DWORD read_security(HANDLE file, Bytes *descriptor) {
  enum { PARTS = OWNER_SECURITY_INFORMATION | GROUP_SECURITY_INFORMATION | DACL_SECURITY_INFORMATION };
  DWORD code = code_of(GetKernelObjectSecurity(file, PARTS, NULL, 0, &descriptor->size));
  if (code != ERROR_INSUFFICIENT_BUFFER) return code;
  descriptor->bytes = allocate(descriptor->size);
  return code_of(GetKernelObjectSecurity(file, PARTS, descriptor->bytes, descriptor->size, &descriptor->size));
}

static BOOL same_bytes(Bytes left, Bytes right) {
  DWORD index = 0;
  while (index < min(left.size, right.size) && left.bytes[index] == right.bytes[index]) index++;
  return index == left.size && index == right.size;
}

static DWORD copy_security(HANDLE from, HANDLE to) {
  Bytes wanted = {0}, inherited = {0};
  DWORD revision, code = read_security(from, &wanted);
  if (!code) code = read_security(to, &inherited);
  // Not every file system has access lists.
  if (code == ERROR_NOT_SUPPORTED || code == ERROR_INVALID_FUNCTION) return ERROR_SUCCESS;
  if (code || same_bytes(wanted, inherited)) return code;
  PSECURITY_DESCRIPTOR descriptor = wanted.bytes;
  SECURITY_DESCRIPTOR_CONTROL control;
  if (!GetSecurityDescriptorControl(descriptor, &control, &revision)) return GetLastError();
  // Windows drops the mark of automatic inheritance unless it is asked for anew.
  if (control & SE_DACL_AUTO_INHERITED) {
    SetSecurityDescriptorControl(descriptor, SE_DACL_AUTO_INHERIT_REQ, SE_DACL_AUTO_INHERIT_REQ);
  }
  if (!SetKernelObjectSecurity(to, DACL_SECURITY_INFORMATION, descriptor)) return GetLastError();
  if (!set_owner(to, descriptor)) log_line(L"A replaced file cannot keep its owner");
  return ERROR_SUCCESS;
}

static DWORD write_bytes(HANDLE file, const BYTE *bytes, DWORD size) {
  DWORD written;
  return code_of(WriteFile(file, bytes, size, &written, NULL));
}

static DWORD copy_bytes(HANDLE from, HANDLE to) {
  BYTE *buffer = allocate(COPY_SIZE);
  DWORD size = COPY_SIZE, code = code_of(SetFilePointerEx(from, (LARGE_INTEGER){0}, NULL, FILE_BEGIN));
  while (!code && size > 0) {
    code = ReadFile(from, buffer, COPY_SIZE, &size, NULL) ? write_bytes(to, buffer, size) : GetLastError();
  }
  return code;
}

// This replaces the name itself, and so never writes through a link. It waits for a program that has the file open.
DWORD rename_over(HANDLE file, Text path) {
  DWORD name_size = lstrlenW(path) * sizeof(WCHAR), size = sizeof(FILE_RENAME_INFO) + name_size, code;
  FILE_RENAME_INFO *renaming = allocate(size);
  renaming->ReplaceIfExists = TRUE;
  renaming->FileNameLength = name_size;
  memcpy(renaming->FileName, path, name_size);
  for (int seconds = BUSY_SECONDS;; Sleep(1000)) {
    code = code_of(SetFileInformationByHandle(file, FileRenameInfo, renaming, size));
    if ((code != ERROR_ACCESS_DENIED && code != ERROR_SHARING_VIOLATION) || seconds-- == 0) return code;
  }
}

// Writes a file like the held one under a passing name, then renames it. Without `content` it is a copy.
static DWORD write_twin(HeldFile *file, const Bytes *content, BOOL keeps_date, Text path) {
  enum {
    KEPT = FILE_ATTRIBUTE_HIDDEN | FILE_ATTRIBUTE_SYSTEM | FILE_ATTRIBUTE_ENCRYPTED | FILE_ATTRIBUTE_NOT_CONTENT_INDEXED
  };
  HANDLE twin =
      CreateFileW(JOIN(file->folder, unique_name(), L".tmp"), GENERIC_WRITE | DELETE | WRITE_DAC | WRITE_OWNER, 0, NULL,
                  CREATE_NEW, (file->facts.dwFileAttributes & KEPT) | FILE_FLAG_OPEN_REPARSE_POINT, NULL);
  if (twin == INVALID_HANDLE_VALUE) return GetLastError();
  DWORD code = copy_security(file->handle, twin);
  if (!code) code = content ? write_bytes(twin, content->bytes, content->size) : copy_bytes(file->handle, twin);
  if (!code) code = code_of(FlushFileBuffers(twin));
  // Windows Installer compares these two times to see whether a file was changed since it was installed.
  const FILETIME *created = &file->facts.ftCreationTime, *changed = keeps_date ? &file->facts.ftLastWriteTime : NULL;
  if (!code) code = code_of(SetFileTime(twin, created, NULL, changed));
  if (content) release_file(file);
  if (!code) code = rename_over(twin, path);
  if (code) discard_file(twin);
  CloseHandle(twin);
  return code;
}

DWORD replace_held_file(HeldFile *file, Bytes content, BOOL keeps_date, Text backup) {
  if (file->facts.dwFileAttributes & FILE_ATTRIBUTE_READONLY) return ERROR_FILE_READ_ONLY;
  DWORD code = *backup ? write_twin(file, NULL, TRUE, JOIN(file->folder, backup)) : ERROR_SUCCESS;
  return code ? code : write_twin(file, &content, keeps_date, file->path);
}

Text path_for_component(Text path, BOOL is_64_bit) {
  Text system = system_file(L""), windows = slice(system, lstrlenW(system) - lstrlenW(L"System32\\"));
  BOOL is_32_bit_dll = sizeof(void *) == 4;
  if (!starts_with(path, system) || (is_32_bit_dll ? !is_64_bit : is_64_bit || !acts_as_32_bit())) return path;
  Text twin = JOIN(windows, is_32_bit_dll ? L"Sysnative\\" : L"SysWOW64\\", path + lstrlenW(system));
  return is_32_bit_dll || exists(twin) ? twin : path;
}
