// mergemod.dll uses parts of Windows Installer that Wine lacks. This stands between the two and supplies them.
// It knows nothing of merging.
#include <msiquery.h>
#include <windows.h>

#define MOST_HANDLES 1024
#define MOST_COLUMNS 40

/** For each view, the constants in its SELECT list: a digit for each column that has one. */
static WCHAR constants[MOST_HANDLES][MOST_COLUMNS];

/** For each view, how many columns its UPDATE sets to a constant. */
static int constant_updates[MOST_HANDLES];

static BOOL begins(const WCHAR *text, const WCHAR *start) {
  while (*start && *text == *start) text++, start++;
  return !*start;
}

/** Wine selects no constant but the empty string. Copies `query`, with that in the place of each. */
static void take_constants(const WCHAR *query, WCHAR *plain, WCHAR *digits) {
  int column = 1;
  for (const WCHAR *at = query; *at; at++) {
    if (begins(at, L" FROM ")) {
      lstrcpyW(plain, at);
      return;
    }
    BOOL is_digit = at > query && at[-1] == ' ' && *at >= '0' && *at <= '9';
    if (is_digit || begins(at, L"NULL")) {
      if (is_digit) digits[column] = *at;
      else at += 3;
      *plain++ = '\'';
      *plain++ = '\'';
    } else {
      if (*at == ',') column++;
      *plain++ = *at;
    }
  }
  *plain = 0;
}

static int count_constant_updates(const WCHAR *query) {
  int count = 0;
  if (!begins(query, L"UPDATE ")) return 0;
  for (const WCHAR *at = query; *at && !begins(at, L" WHERE "); at++) count += at[0] == '=' && at[1] != '?';
  return count;
}

static UINT WINAPI open_view(MSIHANDLE database, const WCHAR *query, MSIHANDLE *view) {
  static WCHAR plain[8192];
  static WCHAR digits[MOST_COLUMNS];
  for (int column = 0; column < MOST_COLUMNS; column++) digits[column] = 0;
  lstrcpyW(plain, query);
  if (begins(query, L"SELECT ")) take_constants(query, plain, digits);
  // The library lists a table's keys with MsiFormatRecord, from which Windows drops the groups of absent keys.
  for (WCHAR *at = plain; *at; at++) {
    if (!begins(at, L"{AND ``")) continue;
    *at = 0;
    break;
  }
  // Wine has no column that is both temporary and localizable.
  for (WCHAR *at = plain; *at; at++) {
    if (!begins(at, L" TEMPORARY LOCALIZABLE")) continue;
    for (at += lstrlenW(L" TEMPORARY "); *at >= 'A'; at++) *at = ' ';
  }
  // Windows keeps what is temporary while the view that made it is open. Wine keeps it only when told to.
  for (const WCHAR *at = query; *at; at++) {
    if (!begins(at, L" TEMPORARY")) continue;
    if (!begins(plain + lstrlenW(plain) - 5, L" HOLD")) lstrcatW(plain, L" HOLD");
    break;
  }
  if (begins(query, L"ALTER TABLE `__MergeDirectory` FREE")) lstrcpyW(plain + lstrlenW(plain) - 4, L"HOLD");
  UINT result = MsiDatabaseOpenViewW(database, plain, view);
  if (result != ERROR_SUCCESS) return result;
  if (*view >= MOST_HANDLES) ExitProcess(6);
  for (int column = 0; column < MOST_COLUMNS; column++) constants[*view][column] = digits[column];
  constant_updates[*view] = count_constant_updates(query);
  return result;
}

/** Wine expects a parameter for each column that an UPDATE sets, constant or not, before those of its WHERE. */
static UINT WINAPI execute(MSIHANDLE view, MSIHANDLE parameters) {
  static WCHAR text[4096];
  int skipped = constant_updates[view];
  if (skipped == 0 || parameters == 0) return MsiViewExecute(view, parameters);
  // The library's records may be longer than its queries need, and these queries all have one parameter.
  DWORD size = ARRAYSIZE(text);
  MSIHANDLE padded = MsiCreateRecord(skipped + 1);
  MsiRecordGetStringW(parameters, 1, text, &size);
  MsiRecordSetStringW(padded, skipped + 1, text);
  UINT result = MsiViewExecute(view, padded);
  MsiCloseHandle(padded);
  return result;
}

static UINT WINAPI fetch(MSIHANDLE view, MSIHANDLE *record) {
  UINT result = MsiViewFetch(view, record);
  for (int column = 1; result == ERROR_SUCCESS && column < MOST_COLUMNS; column++) {
    if (constants[view][column]) MsiRecordSetInteger(*record, column, constants[view][column] - '0');
  }
  return result;
}

/** Streams count as equal when their sizes are. */
static BOOL same_fields(MSIHANDLE a, MSIHANDLE b) {
  static WCHAR left[4096], right[4096];
  for (UINT field = 1; field <= MsiRecordGetFieldCount(a); field++) {
    DWORD left_size = ARRAYSIZE(left), right_size = ARRAYSIZE(right);
    left[0] = right[0] = 0;
    MsiRecordGetStringW(a, field, left, &left_size);
    MsiRecordGetStringW(b, field, right, &right_size);
    if (lstrcmpW(left, right) != 0) return FALSE;
    if (left[0] == 0 && MsiRecordDataSize(a, field) != MsiRecordDataSize(b, field)) return FALSE;
  }
  return TRUE;
}

/** Windows refuses to merge a record that differs from the row with its key. Wine keeps the row and says nothing. */
static UINT WINAPI modify(MSIHANDLE view, MSIMODIFY mode, MSIHANDLE record) {
  UINT result = MsiViewModify(view, mode, record);
  if (mode != MSIMODIFY_MERGE || result != ERROR_SUCCESS) return result;
  BOOL found = FALSE;
  MsiViewExecute(view, 0);
  for (MSIHANDLE row; !found && MsiViewFetch(view, &row) == ERROR_SUCCESS; MsiCloseHandle(row)) {
    found = same_fields(row, record);
  }
  return found ? ERROR_SUCCESS : ERROR_FUNCTION_FAILED;
}

/** Makes the library call `replacement` where it imports msi.dll's function of that name. */
static void redirect(HMODULE library, const char *name, void *replacement) {
  BYTE *base = (BYTE *)library;
  void *original = (void *)GetProcAddress(GetModuleHandleW(L"msi.dll"), name);
  IMAGE_NT_HEADERS *headers = (IMAGE_NT_HEADERS *)(base + ((IMAGE_DOS_HEADER *)base)->e_lfanew);
  IMAGE_DATA_DIRECTORY imports = headers->OptionalHeader.DataDirectory[IMAGE_DIRECTORY_ENTRY_IAT];
  void **slots = (void **)(base + imports.VirtualAddress);
  DWORD protection;
  VirtualProtect(slots, imports.Size, PAGE_EXECUTE_READWRITE, &protection);
  for (DWORD index = 0; index < imports.Size / sizeof *slots; index++) {
    if (slots[index] == original) slots[index] = replacement;
  }
}

void bridge_queries(HMODULE library) {
  redirect(library, "MsiDatabaseOpenViewW", open_view);
  redirect(library, "MsiViewExecute", execute);
  redirect(library, "MsiViewFetch", fetch);
  redirect(library, "MsiViewModify", modify);
}
