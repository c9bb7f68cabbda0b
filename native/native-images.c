// NativeImage: has ngen.exe of the newest .NET Framework make and remove native images.
#include "quiet-exec.h"

enum { DEBUGGABLE = 1, NO_DEPENDENCIES = 2, PROFILED = 4, FOR_32_BIT = 8, FOR_64_BIT = 16 };
// The ngen of older versions has other arguments.
enum { OLDEST_FRAMEWORK = 2 };

// The quoted path of the newest ngen in `Framework` or `Framework64`; NULL if there is none.
static Text newest_ngen(Text frameworks) {
  WCHAR windows[MAX_PATH] = {0};
  if (!GetSystemWindowsDirectoryW(windows, MAX_PATH)) fail(L"Cannot find the Windows folder", GetLastError());
  Text root = JOIN(windows, L"\\Microsoft.NET\\", frameworks, L"\\"), newest = NULL;
  DWORD highest = OLDEST_FRAMEWORK << 16;
  WIN32_FIND_DATAW found;
  HANDLE search = FindFirstFileW(JOIN(root, L"v*"), &found);
  if (search == INVALID_HANDLE_VALUE) return NULL;
  do {
    Text digits = found.cFileName + 1, ngen = JOIN(root, found.cFileName, L"\\ngen.exe");
    DWORD major = read_number(&digits), version = major << 16 | read_number(&digits);
    if (version < highest || !exists(ngen)) continue;
    highest = version;
    newest = JOIN(L"\"", ngen, L"\"");
  } while (FindNextFileW(search, &found));
  FindClose(search);
  return newest;
}

// A source may have put the quotes there. One inside would start another argument.
static Text quoted(const Rows *row, Text value, BOOL is_folder) {
  if (*value == L'"') value++;
  int length = lstrlenW(value);
  if (length && value[length - 1] == L'"') length--;
  while (length && value[length - 1] == L'\\') length--;
  if (!length) return L"";
  value = slice(value, length);
  if (*find(value, L'"')) fail(JOIN(L"A path of ", row_key(row), L" holds a quote"), ERROR_BAD_PATHNAME);
  // Of two backslashes before a quote, a program gets one.
  return JOIN(L"\"", value, is_folder ? L"\\\\\"" : L"\"");
}

static Text file_path(Text file) { return format(JOIN(L"[#", file, L"]")); }

static Text option(Text name, Text value) { return *value ? JOIN(L" /", name, L":", value) : L""; }

static Text install_options(const Rows *row) {
  DWORD bits = number_of(cell(row, NetFxNativeImage_Attributes));
  Text priority = cell(row, NetFxNativeImage_Priority);
  // Each of these two is an Id or a path.
  Text program = formatted_cell(row, NetFxNativeImage_File_Application);
  Text base = formatted_cell(row, NetFxNativeImage_Directory_ApplicationBase);
  if (*program && *look_up(L"File", L"File", program)) program = file_path(program);
  if (*base && *property(base)) base = property(base);
  return JOIN(option(L"queue", number_of(priority) ? priority : L""), bits & DEBUGGABLE ? L" /Debug" : L"",
              bits & PROFILED ? L" /Profile" : L"", bits & NO_DEPENDENCIES ? L" /NoDependencies" : L"",
              option(L"ExeConfig", quoted(row, program, FALSE)), option(L"AppBase", quoted(row, base, TRUE)));
}

static Text name_part(Text component, Text wanted) {
  Text value = L"";
  Rows parts = select_rows(L"SELECT * FROM `MsiAssemblyName` WHERE `Component_` = ?", component);
  while (next_row(&parts)) {
    if (same(cell(&parts, L"Name"), wanted)) value = cell(&parts, L"Value");
  }
  return value;
}

// An assembly in the global cache goes by its name, and any other by its path.
static Text assembly_of(const Rows *row) {
  Text file = cell(row, NetFxNativeImage_File_), component = look_up(L"File", L"Component_", file);
  Text assembly = file_path(file);
  for (Rows each = extension_rows(L"MsiAssembly", L"MsiAssembly", L""); next_row(&each);) {
    if (lstrcmpW(row_key(&each), component) || *cell(&each, L"File_Application")) continue;
    assembly = JOIN(name_part(component, L"name"), L", Version=", name_part(component, L"version"), L", Culture=",
                    name_part(component, L"culture"), L", PublicKeyToken=", name_part(component, L"publicKeyToken"));
  }
  return quoted(row, assembly, FALSE);
}

static Change change_of(Text file) {
  Change change = UNCHANGED;
  for (Rows row = select_rows(L"SELECT * FROM `File` WHERE `File` = ?", file); next_row(&row);) {
    change = component_change(&row);
  }
  return change;
}

static void add_commands(Fields *commands, Text frameworks, DWORD platform, BOOL removing) {
  Text ngen = newest_ngen(frameworks);
  BOOL has_work = FALSE;
  for (Rows row = extension_rows(NetFxNativeImage_V3_TABLE, NetFxNativeImage_V4_TABLE, L""); next_row(&row);) {
    if (!(number_of(cell(&row, NetFxNativeImage_Attributes)) & platform)) continue;
    Change change = change_of(cell(&row, NetFxNativeImage_File_));
    if (change == UNCHANGED || (change == REMOVING) != removing) continue;
    if (!ngen) {
      log_line(JOIN(row_key(&row), L" is skipped for ", frameworks, L", which has no ngen.exe"));
      continue;
    }
    Text image = assembly_of(&row);
    PUT(commands, row_key(&row),
        removing ? JOIN(ngen, L" uninstall ", image) : JOIN(ngen, L" install ", image, install_options(&row)));
    has_work = TRUE;
  }
  // The images of assemblies that use these are out of date now.
  if (has_work) PUT(commands, L"the other images", JOIN(ngen, L" update /queue"));
}

// The sequence has two actions for each phase, and its conditions run one of them.
static void hand_over(Text phase, BOOL removing) {
  Fields commands = {0};
  add_commands(&commands, L"Framework", FOR_32_BIT, removing);
  add_commands(&commands, L"Framework64", FOR_64_BIT, removing);
  Text data = commands.text ? commands.text : L"";
  set_property(action_id(L"", L"Wix4", JOIN(L"NetFxExecuteNativeImage", phase)), data);
  set_property(action_id(L"", L"Wix4", JOIN(L"NetFxExecuteNativeImageCommit", phase)), data);
}

ACTION(SchedNetFx) {
  hand_over(L"Uninstall", TRUE);
  hand_over(L"Install", FALSE);
}

ACTION(ExecNetFx) {
  for (Text cursor = property(L"CustomActionData"); *cursor;) {
    Text id = take(&cursor), command = take(&cursor);
    if (outcome) return;
    // A program runs without its native image too.
    if (!run_logged(command)) log_line(JOIN(L"Going on after the failure of ngen for ", id));
    outcome = ERROR_SUCCESS;
  }
}
