// One registry value for each changed thing. Its name is the kind and the subject; its data is the earlier state,
// then the owners. An owner is a component's GUID and the run that added it.
#include "settings.h"

static const Text UNDO_KEY = L"SOFTWARE\\WickInstallerUndo";
static const Text APPLY = L"apply", RELEASE = L"release", SET = L"set";
enum { LONGEST_VALUE_NAME = 16384 };

static Text component_guid(const Rows *row) {
  Text component = cell(row, SHARED_Component_), guid = look_up(L"Component", L"ComponentId", component);
  return JOIN(*guid ? guid : component, L"/");
}

static Text this_run(void) {
  FILETIME now;
  GetSystemTimeAsFileTime(&now);
  return JOIN(decimal(now.dwHighDateTime), L".", decimal(now.dwLowDateTime), L"/");
}

static BOOL is_own(const Setting *setting, const Rows *row) { return setting->is_own && setting->is_own(row); }

void schedule_releases(const Setting *setting, Rows rows, Text rollback_action, Text action) {
  Fields work = {0}, undo = {0};
  Text run = this_run(), subject, state;
  while (next_row(&rows)) {
    if (component_change(&rows) != REMOVING || is_own(setting, &rows)) continue;
    if (!setting->describe(&rows, &subject, &state)) continue;
    PUT(&work, RELEASE, component_guid(&rows), L"");
    PUT(&undo, APPLY, component_guid(&rows), run, row_key(&rows), subject, state);
  }
  defer(rollback_action, undo.text);
  defer(action, work.text);
}

void schedule_settings(const Setting *setting, Rows rows, Text rollback_action, Text action) {
  Fields work = {0}, undo = {0};
  Text run = this_run(), subject, state, earlier;
  while (next_row(&rows)) {
    Change change = component_change(&rows);
    if (change == UNCHANGED || change == REMOVING || !setting->describe(&rows, &subject, &state)) continue;
    Text component = component_guid(&rows);
    BOOL own = is_own(setting, &rows);
    PUT(&work, own ? SET : APPLY, component, run, row_key(&rows), subject, state);
    if (!own)
      PUT(&undo, RELEASE, component, run);
    else if (setting->read(subject, &earlier) == ERROR_SUCCESS)
      PUT(&undo, SET, component, run, row_key(&rows), subject, earlier);
  }
  defer(rollback_action, undo.text);
  defer(action, work.text);
}

static Text read_record(HKEY key, Text name) {
  DWORD size = 0;
  if (RegGetValueW(key, NULL, name, RRF_RT_REG_SZ, NULL, NULL, &size)) return NULL;
  WCHAR *record = allocate(size);
  return RegGetValueW(key, NULL, name, RRF_RT_REG_SZ, NULL, record, &size) ? NULL : record;
}

static DWORD write_record(HKEY key, Text name, Text record) {
  return RegSetValueExW(key, name, 0, REG_SZ, (const BYTE *)record, (lstrlenW(record) + 1) * sizeof(WCHAR));
}

// Copies a record but for the owners that start with `leaving`. Returns how many owners stay.
static int without_owner(Text record, Text leaving, Fields *copy) {
  int staying = 0;
  PUT(copy, take(&record));
  while (*record) {
    Text owner = take(&record);
    if (starts_with(owner, leaving)) continue;
    PUT(copy, owner);
    staying++;
  }
  return staying;
}

static DWORD apply(const Setting *setting, HKEY key, Text component, Text run, Text subject, Text state) {
  DWORD code = setting->resolve ? setting->resolve(&subject) : ERROR_SUCCESS;
  Text name = JOIN(setting->kind, subject), record = read_record(key, name), earlier;
  Fields updated = {0};
  if (record) {
    without_owner(record, component, &updated);
  } else if (!code) {
    code = setting->read(subject, &earlier);
    if (!code) PUT(&updated, earlier);
  }
  // A component that is an owner already stays one when this run is rolled back.
  if (!code && (!record || same(record, updated.text))) {
    PUT(&updated, JOIN(component, run));
    code = write_record(key, name, updated.text);
  }
  return code ? code : setting->write(subject, state);
}

// The registry says what to undo, because the properties that named it may be unset by now.
static void release(const Setting *setting, HKEY key, Text owner) {
  Fields names = {0};
  WCHAR *name = allocate(LONGEST_VALUE_NAME * sizeof(WCHAR));
  for (DWORD index = 0, length = LONGEST_VALUE_NAME; !RegEnumValueW(key, index, name, &length, NULL, NULL, NULL, NULL);
       index++, length = LONGEST_VALUE_NAME) {
    if (starts_with(name, setting->kind)) PUT(&names, name);
  }
  for (Text rest = names.text; rest && *rest;) {
    Text value = take(&rest), record = read_record(key, value);
    Fields updated = {0};
    if (!record) continue;
    if (without_owner(record, owner, &updated) > 0) {
      if (!same(record, updated.text)) check(L"Cannot update the undo record", write_record(key, value, updated.text));
      continue;
    }
    // Usually the thing has been removed with the product.
    DWORD code = setting->write(value + lstrlenW(setting->kind), take(&record));
    if (code) log_error(L"An earlier setting was not put back", code);
    RegDeleteValueW(key, value);
  }
}

static LSTATUS open_undo_key(HKEY root, HKEY *key) {
  return RegCreateKeyExW(root, UNDO_KEY, 0, NULL, 0, KEY_QUERY_VALUE | KEY_SET_VALUE | KEY_WOW64_64KEY, NULL, key,
                         NULL);
}

void change_settings(const Setting *setting) {
  HKEY root = HKEY_LOCAL_MACHINE, key;
  LSTATUS code = open_undo_key(root, &key);
  // Only an install without elevation is refused, so an elevated one never obeys what a user has written.
  if (code == ERROR_ACCESS_DENIED) {
    root = HKEY_CURRENT_USER;
    code = open_undo_key(root, &key);
  }
  if (!check(L"Cannot open the undo records", code)) return;

  BOOL rollback = MsiGetMode(session, MSIRUNMODE_ROLLBACK);
  for (Text data = property(L"CustomActionData"); *data && (rollback || !outcome);) {
    Text step = take(&data), component = take(&data), run = take(&data);
    if (same(step, RELEASE)) {
      release(setting, key, JOIN(component, run));
    } else {
      Text row = take(&data), subject = take(&data), state = take(&data);
      check(JOIN(L"Cannot apply ", row),
            same(step, SET) ? setting->write(subject, state) : apply(setting, key, component, run, subject, state));
    }
  }
  // The log has what could not be put back, and the rest of the rollback must go on.
  if (rollback) outcome = ERROR_SUCCESS;

  DWORD count = 1;
  RegQueryInfoKeyW(key, NULL, NULL, NULL, NULL, NULL, NULL, &count, NULL, NULL, NULL, NULL);
  RegCloseKey(key);
  if (count == 0) RegDeleteKeyExW(root, UNDO_KEY, KEY_WOW64_64KEY, 0);
}
