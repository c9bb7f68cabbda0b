// Reading the package's tables, and scheduling work from them.
#include "action.h"

#if defined(__aarch64__)
#define V3_SUFFIX L"_A64"
#define V4_SUFFIX L"_A64"
#elif defined(__x86_64__)
#define V3_SUFFIX L"_64"
#define V4_SUFFIX L"_X64"
#else
#define V3_SUFFIX L""
#define V4_SUFFIX L"_X86"
#endif

static Text field(MSIHANDLE record, UINT index) {
  WCHAR none = 0;
  DWORD length = 0;
  if (MsiRecordGetStringW(record, index, &none, &length) != ERROR_MORE_DATA) return L"";
  WCHAR *value = allocate(++length * sizeof(WCHAR));
  return check(L"Cannot read a cell", MsiRecordGetStringW(record, index, value, &length)) ? value : L"";
}

Rows select_rows(Text sql, Text parameter) {
  Rows rows = {0};
  MSIHANDLE database = MsiGetActiveDatabase(session), parameters = parameter ? MsiCreateRecord(1) : 0;
  if (parameter) MsiRecordSetStringW(parameters, 1, parameter);
  UINT code = MsiDatabaseOpenViewW(database, sql, &rows.view);
  if (!code) code = MsiViewExecute(rows.view, parameters);
  if (!code) code = MsiViewGetColumnInfo(rows.view, MSICOLINFO_NAMES, &rows.names);
  if (!code) code = MsiViewGetColumnInfo(rows.view, MSICOLINFO_TYPES, &rows.types);
  check(sql, code);
  MsiCloseHandle(parameters);
  MsiCloseHandle(database);
  return rows;
}

// A project may schedule an action and leave out every element that fills its table.
Rows extension_rows(Text v3_table, Text v4_table, Text order) {
  Text table = is_v3() ? v3_table : v4_table;
  MSIHANDLE database = MsiGetActiveDatabase(session);
  BOOL present = MsiDatabaseIsTablePersistentW(database, table) != MSICONDITION_NONE;
  MsiCloseHandle(database);
  return present ? select_rows(JOIN(L"SELECT * FROM `", table, L"`", order), NULL) : (Rows){0};
}

static void close_rows(Rows *rows) {
  MsiCloseHandle(rows->record);
  MsiCloseHandle(rows->names);
  MsiCloseHandle(rows->types);
  MsiCloseHandle(rows->view);
  *rows = (Rows){0};
}

BOOL next_row(Rows *rows) {
  MsiCloseHandle(rows->record);
  rows->record = 0;
  UINT code = rows->view && !outcome ? MsiViewFetch(rows->view, &rows->record) : ERROR_NO_MORE_ITEMS;
  if (code == ERROR_SUCCESS) return TRUE;
  if (code != ERROR_NO_MORE_ITEMS) fail(L"Cannot read a row", code);
  close_rows(rows);
  return FALSE;
}

// Wine reads an integer of width 1 as if it had width 4, which leaves two stray bits.
static Text cell_at(const Rows *rows, UINT index) {
  BOOL narrow = same(field(rows->types, index), L"i1") && !MsiRecordIsNull(rows->record, index);
  return narrow ? decimal(MsiRecordGetInteger(rows->record, index) & 0x7FFF) : field(rows->record, index);
}

Text cell(const Rows *rows, Text column) {
  UINT count = MsiRecordGetFieldCount(rows->names);
  for (UINT index = 1; index <= count; index++) {
    if (same(field(rows->names, index), column)) return cell_at(rows, index);
  }
  return L"";
}

Text formatted_cell(const Rows *rows, Text column) { return format(cell(rows, column)); }

Text row_key(const Rows *rows) { return field(rows->record, 1); }

BOOL condition_holds(const Rows *rows) {
  Text condition = cell(rows, SHARED_Condition);
  MSICONDITION result = *condition ? MsiEvaluateConditionW(session, condition) : MSICONDITION_NONE;
  if (result == MSICONDITION_ERROR) return fail(JOIN(row_key(rows), L" has a bad condition"), ERROR_INVALID_DATA);
  return result != MSICONDITION_FALSE;
}

// For tables whose key column has the table's name.
Text look_up(Text table, Text column, Text key) {
  Text value = L"";
  Rows rows = select_rows(JOIN(L"SELECT `", column, L"` FROM `", table, L"` WHERE `", table, L"` = ?"), key);
  while (next_row(&rows)) value = row_key(&rows);
  return value;
}

UINT add_temporary_row(Text table, const Text *cells) {
  Rows rows = select_rows(JOIN(L"SELECT * FROM `", table, L"`"), NULL);
  UINT code = ERROR_INVALID_TABLE;
  if (rows.types) {
    rows.record = MsiCreateRecord(MsiRecordGetFieldCount(rows.types));
    for (UINT index = 1; *cells; index++, cells++) {
      if (starts_with(field(rows.types, index), L"i"))
        MsiRecordSetInteger(rows.record, index, number_of(*cells));
      else
        MsiRecordSetStringW(rows.record, index, *cells);
    }
    code = MsiViewModify(rows.view, MSIMODIFY_INSERT_TEMPORARY, rows.record);
  }
  close_rows(&rows);
  return code;
}

// The counter is a property because each action loads the DLL anew.
Text temporary_id(void) {
  Text count = decimal(number_of(property(L"WickTemporaryIds")) + 1);
  set_property(L"WickTemporaryIds", count);
  return JOIN(L"WickTemporary", count);
}

// Windows Installer does the removing, and so also puts the file back on rollback. An empty name means the folder.
void remove_file_later(Text component, Text name, Text folder_property, Text mode) {
  Text cells[] = {temporary_id(), component, name, folder_property, mode, NULL};
  check(L"Cannot add a RemoveFile row", add_temporary_row(L"RemoveFile", cells));
}

static BOOL is_present(INSTALLSTATE state) { return state == INSTALLSTATE_LOCAL || state == INSTALLSTATE_SOURCE; }

Change component_change(const Rows *rows) {
  INSTALLSTATE before, after;
  Text component = cell(rows, SHARED_Component_);
  if (!check(JOIN(L"No state for ", component), MsiGetComponentStateW(session, component, &before, &after))) {
    return UNCHANGED;
  }
  if (is_present(after) || (after == INSTALLSTATE_DEFAULT && is_present(before))) {
    return is_present(before) ? REINSTALLING : INSTALLING;
  }
  return is_present(before) && (after == INSTALLSTATE_ABSENT || after == INSTALLSTATE_REMOVED) ? REMOVING : UNCHANGED;
}

BOOL component_is_64_bit(const Rows *rows) {
  DWORD attributes = number_of(look_up(L"Component", L"Attributes", cell(rows, SHARED_Component_)));
  return (attributes & msidbComponentAttributes64bit) != 0;
}

Text action_id(Text v3_prefix, Text v4_prefix, Text stem) {
  return is_v3() ? JOIN(v3_prefix, stem, acts_as_32_bit() ? L"" : V3_SUFFIX) : JOIN(v4_prefix, stem, V4_SUFFIX);
}

void defer(Text action, Text data) {
  if (!data || outcome) return;
  set_property(action, data);
  if (outcome) return;
  UINT code = MsiDoActionW(session, action);
  if (code == ERROR_INSTALL_USEREXIT)
    outcome = code;
  else
    check(JOIN(L"Cannot schedule ", action), code);
}
