#include "setup-errors.h"

void show_error(int number, DWORD code, Text subject) {
  MSIHANDLE record = MsiCreateRecord(3);
  MsiRecordSetInteger(record, 1, number);
  MsiRecordSetStringW(record, 2, decimal(code));
  MsiRecordSetStringW(record, 3, subject);
  MsiProcessMessage(session, INSTALLMESSAGE_ERROR | MB_OK | MB_ICONERROR, record);
  MsiCloseHandle(record);
}

static const Text HIDDEN_LIST = L"MsiHiddenProperties";

static BOOL is_hidden(Text name) {
  for (Text rest = property(HIDDEN_LIST); *rest; rest += *rest != 0) {
    Text start = rest;
    rest = find(rest, L';');
    if (same(slice(start, rest - start), name)) return TRUE;
  }
  return FALSE;
}

Text label_of(const Rows *row, Text column) {
  Text written = cell(row, column), label = format(written);
  for (Text open = find(written, L'['); *open; open = find(open + 1, L'[')) {
    if (is_hidden(slice(open + 1, find(open, L']') - open - 1))) return row_key(row);
  }
  return *label ? label : row_key(row);
}

void hide_property(Text name) {
  Text hidden = property(HIDDEN_LIST);
  if (!is_hidden(name)) set_property(HIDDEN_LIST, JOIN(hidden, *hidden ? L";" : L"", name));
}
