// The Dependency extension's checks: that what a product requires is there, and that nothing requires what is removed.
#include "action.h"

enum { INCLUDES_MINIMUM = 256, INCLUDES_MAXIMUM = 512 };
enum { MISSING_DEPENDENCIES = 26451, HAS_DEPENDENTS = 26452 };
enum { NO_ANSWER = 0, LONGEST_KEY_NAME = 255 };

static const WCHAR PROVIDERS[] = L"Software\\Classes\\Installer\\Dependencies\\";

static HKEY hive(void) { return *property(L"ALLUSERS") ? HKEY_LOCAL_MACHINE : HKEY_CURRENT_USER; }

// Something that is absent is an answer, and no failure.
static BOOL was_read(Text what, LSTATUS code) {
  return code != ERROR_FILE_NOT_FOUND && code != ERROR_PATH_NOT_FOUND && check(JOIN(L"Cannot read ", what), code);
}

// NULL if there is none. A QWORD is a version of four parts.
static Text provider_value(Text key, Text name) {
  DWORD type, size = 0, types = RRF_RT_REG_SZ | RRF_RT_REG_EXPAND_SZ | RRF_RT_REG_QWORD | RRF_NOEXPAND;
  Text path = JOIN(PROVIDERS, key);
  if (!was_read(path, RegGetValueW(hive(), path, name, types, &type, NULL, &size))) return NULL;
  WCHAR *value = allocate(size + sizeof(ULONGLONG));
  if (!was_read(path, RegGetValueW(hive(), path, name, types, &type, value, &size))) return NULL;
  if (type != REG_QWORD) return value;
  return JOIN(decimal(value[3]), L".", decimal(value[2]), L".", decimal(value[1]), L".", decimal(value[0]));
}

// The products to tell the user of, each once: a key and a name for each.
typedef struct {
  Fields fields;
  int count;
} Products;

static void add_product(Products *products, Text key, Text complaint) {
  for (Text cursor = products->fields.text; cursor && *cursor; take(&cursor)) {
    if (same(take(&cursor), key)) return;
  }
  Text name = provider_value(key, L"DisplayName");
  log_line(JOIN(key, L" (", name ? name : L"no name", L") ", complaint));
  PUT(&products->fields, key, name ? name : L"");
  products->count++;
}

// A bootstrapper knows the question by its number, and reads the products from the record.
static int ask(int question, const Products *products) {
  MSIHANDLE record = MsiCreateRecord(2 + 2 * products->count);
  MsiRecordSetInteger(record, 1, question);
  MsiRecordSetInteger(record, 2, products->count);
  UINT index = 3;
  for (Text cursor = products->fields.text; *cursor;) MsiRecordSetStringW(record, index++, take(&cursor));
  int answer = MsiProcessMessage(session, INSTALLMESSAGE_USER | MB_ICONWARNING | MB_YESNO | MB_DEFBUTTON2, record);
  MsiCloseHandle(record);
  return answer;
}

static BOOL is_digit(WCHAR letter) { return letter >= L'0' && letter <= L'9'; }

static int compare_numbers(DWORD left, DWORD right) { return (left > right) - (left < right); }

// Takes a part of a version, and the dot after it. A part that is left out is 0.
static DWORD take_part(Text *cursor) {
  DWORD number = 0;
  for (; is_digit(**cursor); ++*cursor) number = number * 10 + (**cursor - L'0');
  if (**cursor == L'.') ++*cursor;
  return number;
}

static BOOL is_number(Text text) {
  while (is_digit(*text)) text++;
  return !*text;
}

static Text take_label(Text *cursor) {
  Text start = *cursor, end = find(start, L'.');
  *cursor = *end ? end + 1 : end;
  return slice(start, end - start);
}

// By the rules of semantic versions: a preview comes before its release, and numbers before words.
static int compare_previews(Text left, Text right) {
  if (!*left || !*right) return compare_numbers(!*left, !*right);
  int order = 0;
  for (left++, right++; !order && *left && *right;) {
    Text first = take_label(&left), second = take_label(&right);
    if (is_number(first) && is_number(second))
      order = compare_numbers(number_of(first), number_of(second));
    else if (is_number(first) || is_number(second))
      order = is_number(first) ? -1 : 1;
    else
      order = CompareStringOrdinal(first, -1, second, -1, TRUE) - CSTR_EQUAL;
  }
  return order ? order : compare_numbers(*left != 0, *right != 0);
}

// Without the `v` before it, and the description of its build after it.
static Text bare_version(Text version) {
  if (starts_with(version, L"v")) version++;
  return slice(version, find(version, L'+') - version);
}

static int compare_versions(Text left, Text right) {
  left = bare_version(left);
  right = bare_version(right);
  for (int part = 0; part < 4; part++) {
    int order = compare_numbers(take_part(&left), take_part(&right));
    if (order) return order;
  }
  return compare_previews(left, right);
}

// An end of a range that is not given holds for every version.
static BOOL in_order(Text lower, Text higher, BOOL is_given, BOOL may_be_equal) {
  return !is_given || compare_versions(lower, higher) < (may_be_equal ? 1 : 0);
}

static void check_requirement(const Rows *row, Products *missing) {
  Text key = cell(row, Dependency_ProviderKey), version = provider_value(key, L"Version");
  Text minimum = cell(row, Dependency_MinVersion), maximum = cell(row, Dependency_MaxVersion);
  DWORD bits = number_of(cell(row, Dependency_Attributes));
  if (!version) {
    add_product(missing, key, L"is required, and not installed");
  } else if (!in_order(minimum, version, *minimum, bits & INCLUDES_MINIMUM) ||
             !in_order(version, maximum, *maximum, bits & INCLUDES_MAXIMUM)) {
    add_product(missing, key, JOIN(L"is required in another version than ", version));
  }
}

static BOOL is_required_by(Text provider, Text requirement) {
  BOOL is_linked = FALSE;
  Rows links = extension_rows(DependencyRef_V3_TABLE, DependencyRef_V4_TABLE, L"");
  while (next_row(&links)) {
    // Ids that differ only in case are different ones.
    is_linked |= !lstrcmpW(cell(&links, DependencyRef_WixDependencyProvider_), provider) &&
                 !lstrcmpW(cell(&links, DependencyRef_WixDependency_), requirement);
  }
  return is_linked;
}

static Rows providers(void) { return extension_rows(DependencyProvider_V3_TABLE, DependencyProvider_V4_TABLE, L""); }

ACTION(WixDependencyRequire) {
  Products missing = {0};
  for (Rows provider = providers(); next_row(&provider);) {
    Change change = component_change(&provider);
    if (change != INSTALLING && change != REINSTALLING) continue;
    for (Rows row = extension_rows(Dependency_V3_TABLE, Dependency_V4_TABLE, L""); next_row(&row);) {
      if (is_required_by(row_key(&provider), row_key(&row))) check_requirement(&row, &missing);
    }
  }
  if (outcome || !missing.count) return;
  int answer = ask(MISSING_DEPENDENCIES, &missing);
  if (answer == IDNO)
    outcome = ERROR_INSTALL_USEREXIT;
  else if (answer != IDYES)
    fail(L"A required product is missing. DISABLEDEPENDENCYCHECK=1 installs without it", ERROR_NOT_FOUND);
}

static BOOL is_ignored(Text key) {
  for (Text list = property(L"IGNOREDEPENDENCIES"); *list;) {
    Text end = find(list, L';'), item = slice(list, end - list);
    if (same(item, key) || same(item, L"ALL")) return TRUE;
    list = *end ? end + 1 : end;
  }
  return FALSE;
}

static void find_dependents(Text key, Products *dependents) {
  Text path = JOIN(PROVIDERS, key, L"\\Dependents");
  HKEY list;
  if (!was_read(path, RegOpenKeyExW(hive(), path, 0, KEY_ENUMERATE_SUB_KEYS, &list))) return;
  for (DWORD index = 0;; index++) {
    WCHAR name[LONGEST_KEY_NAME + 1];
    DWORD length = ARRAYSIZE(name);
    LSTATUS code = RegEnumKeyExW(list, index, name, &length, NULL, NULL, NULL, NULL);
    if (code == ERROR_NO_MORE_ITEMS || !was_read(path, code)) break;
    if (!is_ignored(name)) add_product(dependents, name, JOIN(L"depends on ", key));
  }
  RegCloseKey(list);
}

ACTION(WixDependencyCheck) {
  Products dependents = {0};
  for (Rows provider = providers(); next_row(&provider);) {
    if (component_change(&provider) == REMOVING) {
      find_dependents(cell(&provider, DependencyProvider_ProviderKey), &dependents);
    }
  }
  if (outcome || !dependents.count) return;
  int answer = ask(HAS_DEPENDENTS, &dependents);
  if (answer == IDNO || answer == IDOK || answer == NO_ANSWER) {
    // This skips all later actions, and the uninstall counts as a success.
    log_line(L"Nothing is removed. IGNOREDEPENDENCIES=ALL removes it all the same");
    outcome = ERROR_NO_MORE_ITEMS;
  } else if (answer != IDYES) {
    fail(L"Another product depends on this one", ERROR_CANCELLED);
  }
}
