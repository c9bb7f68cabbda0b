#include "undo-records.h"

static const Text UNDO_KEY = L"SOFTWARE\\WickInstallerUndo";
enum { LONGEST_VALUE_NAME = 16384 };

static HKEY root, records;

static LSTATUS open_in(HKEY wanted) {
  root = wanted;
  return RegCreateKeyExW(root, UNDO_KEY, 0, NULL, 0, KEY_QUERY_VALUE | KEY_SET_VALUE | KEY_WOW64_64KEY, NULL, &records,
                         NULL);
}

BOOL open_records(void) {
  LSTATUS code = open_in(HKEY_LOCAL_MACHINE);
  // Only an action without elevation is refused, so an elevated one never obeys what a user has written.
  if (code == ERROR_ACCESS_DENIED) code = open_in(HKEY_CURRENT_USER);
  return check(L"Cannot open the undo records", code);
}

void close_records(void) {
  DWORD count = 1;
  RegQueryInfoKeyW(records, NULL, NULL, NULL, NULL, NULL, NULL, &count, NULL, NULL, NULL, NULL);
  RegCloseKey(records);
  if (count == 0) RegDeleteKeyExW(root, UNDO_KEY, KEY_WOW64_64KEY, 0);
}

static Text read_from(HKEY key, Text name) {
  DWORD size = 0;
  if (RegGetValueW(key, NULL, name, RRF_RT_REG_SZ, NULL, NULL, &size)) return NULL;
  WCHAR *record = allocate(size);
  return RegGetValueW(key, NULL, name, RRF_RT_REG_SZ, NULL, record, &size) ? NULL : record;
}

Text read_record(Text name) { return read_from(records, name); }

DWORD write_record(Text name, Text record) {
  return RegSetValueExW(records, name, 0, REG_SZ, (const BYTE *)record, (lstrlenW(record) + 1) * sizeof(WCHAR));
}

void delete_record(Text name) { RegDeleteValueW(records, name); }

static Text list(HKEY key, Text kind, Text hive) {
  Fields found = {0};
  WCHAR *name = allocate(LONGEST_VALUE_NAME * sizeof(WCHAR));
  for (DWORD index = 0, length = LONGEST_VALUE_NAME; !RegEnumValueW(key, index, name, &length, NULL, NULL, NULL, NULL);
       index++, length = LONGEST_VALUE_NAME) {
    Text record = starts_with(name, kind) ? read_from(key, name) : NULL;
    // A null ends the fields.
    if (record) PUT(&found, name, record, hive);
  }
  return found.text ? found.text : L"";
}

Text records_of(Text kind) { return list(records, kind, NULL); }

static Text name_of(HKEY hive) { return hive == HKEY_LOCAL_MACHINE ? L"machine" : L"user"; }

BOOL is_open_hive(Text hive) { return same(hive, name_of(root)); }

static Text peek_in(HKEY hive, Text kind) {
  HKEY key;
  if (RegOpenKeyExW(hive, UNDO_KEY, 0, KEY_QUERY_VALUE | KEY_WOW64_64KEY, &key)) return L"";
  Text found = list(key, kind, name_of(hive));
  RegCloseKey(key);
  return found;
}

Text peek_records(Text kind) { return JOIN(peek_in(HKEY_LOCAL_MACHINE, kind), peek_in(HKEY_CURRENT_USER, kind)); }

Text component_guid(const Rows *row) {
  Text component = cell(row, SHARED_Component_), guid = look_up(L"Component", L"ComponentId", component);
  return JOIN(*guid ? guid : component, L"/");
}

Text this_run(void) {
  FILETIME now;
  GetSystemTimeAsFileTime(&now);
  return JOIN(decimal(now.dwHighDateTime), L".", decimal(now.dwLowDateTime), L"/");
}

void with_records(void (*work)(Text data)) {
  if (!open_records()) return;
  work(property(L"CustomActionData"));
  close_records();
}
