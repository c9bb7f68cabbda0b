// The life of one action: its heap, log, outcome and properties.
#include "action.h"

MSIHANDLE session;
UINT outcome;
static HANDLE heap;
static Text action_name;

// wick sets the last letter as it embeds the DLL: 4 or 5 for names that start with Wix4 or Wix5, 3 for v3's, and W
// for v3's `WixCA`, which is a 32-bit DLL in WiX whatever the package is.
static const volatile char MODE[] = "wick-ca-mode:4";

BOOL is_v3(void) { return MODE[sizeof MODE - 2] == '3' || MODE[sizeof MODE - 2] == 'W'; }
BOOL has_wix5_names(void) { return MODE[sizeof MODE - 2] == '5'; }
BOOL acts_as_32_bit(void) { return sizeof(void *) == 4 || MODE[sizeof MODE - 2] == 'W'; }

// The compiler calls these two by itself to clear and copy structures.
void *memset(void *target, int value, size_t count) {
  for (volatile BYTE *to = target; count > 0; count--) *to++ = (BYTE)value;
  return target;
}

void *memcpy(void *target, const void *source, size_t count) {
  const BYTE *from = source;
  for (volatile BYTE *to = target; count > 0; count--) *to++ = *from++;
  return target;
}

UINT run_action(MSIHANDLE handle, Text name, void (*body)(void)) {
  // Running out of memory raises an exception, which Windows Installer reports as a failed action.
  heap = HeapCreate(HEAP_GENERATE_EXCEPTIONS, 0, 0);
  if (!heap) return ERROR_INSTALL_FAILURE;
  session = handle;
  action_name = name;
  outcome = ERROR_SUCCESS;
  body();
  HeapDestroy(heap);
  return outcome;
}

void *allocate(SIZE_T bytes) { return HeapAlloc(heap, HEAP_ZERO_MEMORY, bytes); }

void *reallocate(void *block, SIZE_T bytes) {
  return block ? HeapReAlloc(heap, HEAP_ZERO_MEMORY, block, bytes) : allocate(bytes);
}

// Windows Installer formats a message after it has put in the record's fields, so only escapes keep text as it is.
MSIHANDLE verbatim_message(Text text) {
  WCHAR *escaped = allocate((4 * lstrlenW(text) + 1) * sizeof(WCHAR)), *end = escaped;
  for (; *text; text++) {
    if (*find(L"[]{}", *text))
      end += wsprintfW(end, L"[\\%c]", *text);
    else
      *end++ = *text;
  }
  MSIHANDLE record = MsiCreateRecord(1);
  MsiRecordSetStringW(record, 0, escaped);
  HeapFree(heap, 0, escaped);
  return record;
}

void log_line(Text line) {
  MSIHANDLE record = verbatim_message(JOIN(action_name, L": ", line));
  MsiProcessMessage(session, INSTALLMESSAGE_INFO, record);
  MsiCloseHandle(record);
}

void log_error(Text what, DWORD code) {
  WCHAR number[16];
  wsprintfW(number, code > 0xFFFF ? L"0x%08lX" : L"%lu", code);
  log_line(JOIN(what, L" (error ", number, L")"));
}

BOOL fail(Text what, DWORD code) {
  log_error(what, code);
  outcome = ERROR_INSTALL_FAILURE;
  return FALSE;
}

BOOL check(Text what, DWORD code) { return code == ERROR_SUCCESS || fail(what, code); }

BOOL is_in_script(void) {
  return MsiGetMode(session, MSIRUNMODE_SCHEDULED) || MsiGetMode(session, MSIRUNMODE_ROLLBACK) ||
         MsiGetMode(session, MSIRUNMODE_COMMIT);
}

Text property(Text name) {
  WCHAR none = 0;
  DWORD length = 0;
  if (MsiGetPropertyW(session, name, &none, &length) != ERROR_MORE_DATA) return L"";
  WCHAR *value = allocate(++length * sizeof(WCHAR));
  return check(L"Cannot read a property", MsiGetPropertyW(session, name, value, &length)) ? value : L"";
}

void set_property(Text name, Text value) { check(JOIN(L"Cannot set ", name), MsiSetPropertyW(session, name, value)); }

Text format(Text formatted) {
  if (!*formatted) return L"";
  MSIHANDLE record = MsiCreateRecord(1);
  MsiRecordSetStringW(record, 0, formatted);
  WCHAR none = 0, *value = NULL;
  DWORD length = 0;
  UINT code = MsiFormatRecordW(session, record, &none, &length);
  if (code == ERROR_MORE_DATA) {
    value = allocate(++length * sizeof(WCHAR));
    code = MsiFormatRecordW(session, record, value, &length);
  }
  MsiCloseHandle(record);
  return check(L"Cannot format a value", code) && value ? value : L"";
}

Text system_file(Text name) {
  WCHAR folder[MAX_PATH] = {0};
  if (!GetSystemDirectoryW(folder, MAX_PATH)) fail(L"Cannot find the system folder", GetLastError());
  return JOIN(folder, L"\\", name);
}
