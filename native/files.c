// Small file helpers.
#include "links.h"

// It never writes through a link that somebody has put there.
BOOL write_new_file(Text path, const void *bytes, DWORD size) {
  HANDLE file = open_guarded(path, GENERIC_WRITE, 0, CREATE_NEW);
  if (file == INVALID_HANDLE_VALUE) return fail(L"Cannot create a file", GetLastError());
  DWORD written, code = WriteFile(file, bytes, size, &written, NULL) ? ERROR_SUCCESS : GetLastError();
  CloseHandle(file);
  return check(L"Cannot write a file", code);
}

// Each byte is two letters from A to P, because an action's data is text.
Text saved_file(Text path) {
  enum { LARGEST = 0x10000 };
  HANDLE file = open_guarded(path, GENERIC_READ, FILE_SHARE_READ, OPEN_EXISTING);
  if (file == INVALID_HANDLE_VALUE) return L"";
  BYTE *bytes = allocate(LARGEST + 1);
  DWORD size;
  if (!ReadFile(file, bytes, LARGEST + 1, &size, NULL) || size > LARGEST) size = 0;
  CloseHandle(file);
  WCHAR *saved = allocate((2 * size + 1) * sizeof(WCHAR));
  for (DWORD index = 0; index < size; index++) {
    saved[2 * index] = L'A' + (bytes[index] >> 4);
    saved[2 * index + 1] = L'A' + (bytes[index] & 15);
  }
  return saved;
}

void restore_file(Text path, Text saved) {
  DWORD size = lstrlenW(saved) / 2;
  BYTE *bytes = allocate(size);
  for (DWORD index = 0; index < size; index++) {
    bytes[index] = (BYTE)((saved[2 * index] - L'A') << 4 | (saved[2 * index + 1] - L'A'));
  }
  write_new_file(path, bytes, size);
}

BOOL exists(Text path) { return GetFileAttributesW(path) != INVALID_FILE_ATTRIBUTES; }

Text expand_variables(Text text) {
  DWORD length = ExpandEnvironmentStringsW(text, NULL, 0) + 1;
  WCHAR *expanded = allocate(length * sizeof(WCHAR));
  return ExpandEnvironmentStringsW(text, expanded, length) < length ? expanded : L"";
}
