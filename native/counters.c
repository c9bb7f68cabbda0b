// Performance counters: has Windows load and unload their names, from the tables, an .ini file or a manifest.
#include "links.h"
#include "planted.h"
#include "private-folders.h"
#include "setup-errors.h"

enum { CANNOT_LOAD_FILE = 26251, CANNOT_UNLOAD_FILE, CANNOT_LOAD_CATEGORY, CANNOT_UNLOAD_CATEGORY };

static Text counter_action(Text verb, Text stem) { return action_id(L"", L"Wix4", JOIN(verb, stem)); }

// lodctr leaves this value, and unlodctr takes it away.
static BOOL is_loaded(Text name) {
  Text key = JOIN(L"SYSTEM\\CurrentControlSet\\Services\\", name, L"\\Performance");
  return !RegGetValueW(HKEY_LOCAL_MACHINE, key, L"First Counter", RRF_RT_ANY, NULL, NULL, NULL);
}

// The data starts with the counters' name. Counters that an earlier install loaded stay through a rollback.
static void schedule(Change change, BOOL loading, Text stem, Text name, Text data) {
  if (loading ? change != INSTALLING && change != REINSTALLING : change != REMOVING) return;
  Text verb = loading ? L"Register" : L"Unregister";
  if (!loading || !is_loaded(name)) defer(counter_action(JOIN(L"Rollback", verb), stem), data);
  defer(counter_action(verb, stem), data);
}

static void schedule_categories(BOOL loading) {
  for (Rows rows = extension_rows(PerformanceCategory_V3_TABLE, PerformanceCategory_V4_TABLE, L""); next_row(&rows);) {
    Text name = cell(&rows, PerformanceCategory_Name);
    Fields data = {0};
    PUT(&data, name, cell(&rows, PerformanceCategory_IniData), cell(&rows, PerformanceCategory_ConstantData));
    schedule(component_change(&rows), loading, L"PerfCounterData", name, data.text);
  }
}

static void schedule_files(BOOL loading) {
  for (Rows rows = extension_rows(Perfmon_V3_TABLE, Perfmon_V4_TABLE, L""); next_row(&rows);) {
    Text name = cell(&rows, Perfmon_Name);
    Fields data = {0};
    PUT(&data, name, formatted_cell(&rows, Perfmon_File));
    schedule(component_change(&rows), loading, L"Perfmon", name, data.text);
  }
}

ACTION(InstallPerfCounterData) { schedule_categories(TRUE); }
ACTION(UninstallPerfCounterData) { schedule_categories(FALSE); }
ACTION(ConfigurePerfmonInstall) { schedule_files(TRUE); }
ACTION(ConfigurePerfmonUninstall) { schedule_files(FALSE); }

// Both functions take a command line, and pass over its first word.
static DWORD call_loadperf(const char *function, Text tool, Text argument) {
  typedef DWORD(WINAPI * Call)(WCHAR *, BOOL);
  HMODULE library = LoadLibraryW(system_file(L"loadperf.dll"));
  Call call = library ? (Call)(void *)GetProcAddress(library, function) : NULL;
  DWORD code = call ? call(JOIN(tool, L" \"", argument, L"\""), TRUE) : GetLastError();
  if (library) FreeLibrary(library);
  return code;
}

static DWORD unload(Text name) {
  DWORD code = call_loadperf("UnloadPerfCounterTextStringsW", L"unlodctr", name);
  return code == ERROR_FILE_NOT_FOUND || code == ERROR_BADKEY ? ERROR_SUCCESS : code;
}

// A later release may have other counters than those that are loaded.
static DWORD load(Text name, Text ini_file) {
  DWORD code = is_loaded(name) ? unload(name) : ERROR_SUCCESS;
  if (!code) code = call_loadperf("LoadPerfCounterTextStringsW", L"lodctr", ini_file);
  return code == ERROR_ALREADY_EXISTS ? ERROR_SUCCESS : code;
}

// The texts may be in any language, and so are UTF-16. The symbols are C, and ASCII.
static DWORD load_category(Text name, Text texts, Text symbols) {
  Text folder;
  DWORD code = make_private_folder(&folder);
  if (code) return code;
  Text ini_file = JOIN(folder, L"wixperf.ini"), symbol_file = JOIN(folder, L"wixperf.h");
  Text marked = JOIN(L"\xFEFF", texts);
  int length = lstrlenW(symbols);
  char *ascii = allocate(length + 1);
  for (int index = 0; index < length; index++) ascii[index] = (char)symbols[index];
  BOOL written =
      write_new_file(ini_file, marked, lstrlenW(marked) * sizeof(WCHAR)) && write_new_file(symbol_file, ascii, length);
  code = written ? load(name, ini_file) : ERROR_WRITE_FAULT;
  delete_guarded(ini_file);
  delete_guarded(symbol_file);
  delete_guarded(folder);
  return code;
}

// The log has what a rollback could not do, and the rest of it must go on.
static void conclude(int error, Text name, DWORD code) {
  if (check(JOIN(L"Cannot change the counters of ", name), code)) return;
  if (MsiGetMode(session, MSIRUNMODE_ROLLBACK))
    outcome = ERROR_SUCCESS;
  else
    show_error(error, code, name);
}

ACTION(RegisterPerfCounterData) {
  Text data = property(L"CustomActionData"), name = take(&data), texts = take(&data);
  conclude(CANNOT_LOAD_CATEGORY, name, load_category(name, texts, take(&data)));
}

ACTION(RegisterPerfmon) {
  Text data = property(L"CustomActionData"), name = take(&data), file = take(&data);
  conclude(CANNOT_LOAD_FILE, name, lies_behind_link(file) ? ERROR_STOPPED_ON_SYMLINK : load(name, file));
}

static void unload_named(int error) {
  Text data = property(L"CustomActionData"), name = take(&data);
  conclude(error, name, unload(name));
}

ACTION(UnregisterPerfCounterData) { unload_named(CANNOT_UNLOAD_CATEGORY); }
ACTION(UnregisterPerfmon) { unload_named(CANNOT_UNLOAD_FILE); }

// A path holds no quote. A final backslash would take the closing one for its own, so a drive's root doubles it.
static Text quoted(const Rows *row, Text column) {
  Text path = without_final_backslash(formatted_cell(row, column));
  if (*find(path, L'"')) fail(JOIN(column, L" of ", row_key(row), L" is not a path"), ERROR_BAD_PATHNAME);
  return *path ? JOIN(L"\"", path, path[lstrlenW(path) - 1] == L'\\' ? L"\\\"" : L"\"") : L"";
}

static Text manifest_command(const Rows *row, BOOL loading) {
  Text tool = system_file(loading ? L"lodctr.exe" : L"unlodctr.exe");
  Text folder = loading ? quoted(row, PerfmonManifest_ResourceFileDirectory) : L"";
  return JOIN(L"\"", tool, L"\" /m:", quoted(row, PerfmonManifest_File), *folder ? L" " : L"", folder);
}

static void schedule_manifests(BOOL loading) {
  Text verb = loading ? L"Register" : L"Unregister";
  for (Rows rows = extension_rows(PerfmonManifest_V3_TABLE, PerfmonManifest_V4_TABLE, L""); next_row(&rows);) {
    Change change = component_change(&rows);
    if (change == UNCHANGED || loading == (change == REMOVING)) continue;
    if (change != REINSTALLING) {
      defer(counter_action(JOIN(L"Rollback", verb), L"PerfmonManifest"), manifest_command(&rows, !loading));
    }
    defer(counter_action(verb, L"PerfmonManifest"), manifest_command(&rows, loading));
  }
}

ACTION(ConfigurePerfmonManifestRegister) { schedule_manifests(TRUE); }
ACTION(ConfigurePerfmonManifestUnregister) { schedule_manifests(FALSE); }
