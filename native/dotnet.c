// DotNetCompatibilityCheck: looks through the machine's .NET runtimes as the .NET host would, and runs none of them.
#include "machine.h"

enum { COMPATIBLE = 0, WRONG_PLATFORM = 13, NO_RUNTIME = 12289, NO_SUCH_RUNTIME = 12290 };

static Text registry_text(Text path, Text name, REGSAM view) {
  HKEY key;
  DWORD size = 2 * MAX_PATH * sizeof(WCHAR);
  WCHAR *value = allocate(size);
  if (RegOpenKeyExW(HKEY_LOCAL_MACHINE, path, 0, KEY_QUERY_VALUE | view, &key)) return L"";
  LSTATUS code = RegGetValueW(key, NULL, name, RRF_RT_REG_SZ, NULL, value, &size);
  RegCloseKey(key);
  return code ? L"" : value;
}

static Text dotnet_folder(Text platform) {
  Text registered = registry_text(JOIN(L"SOFTWARE\\dotnet\\Setup\\InstalledVersions\\", platform), L"InstallLocation",
                                  KEY_WOW64_32KEY);
  if (*registered) return registered;
  Text programs = registry_text(L"SOFTWARE\\Microsoft\\Windows\\CurrentVersion", L"ProgramFilesDir",
                                same(platform, L"x86") ? KEY_WOW64_32KEY : KEY_WOW64_64KEY);
  BOOL emulated = same(platform, L"x64") && native_machine() == IMAGE_FILE_MACHINE_ARM64;
  return JOIN(programs, emulated ? L"\\dotnet\\x64" : L"\\dotnet");
}

// How many leading parts of the version a policy keeps fixed.
static int fixed_parts(Text policy) {
  if (same(policy, L"Disable")) return 3;
  if (same(policy, L"LatestPatch")) return 2;
  return same(policy, L"Major") || same(policy, L"LatestMajor") ? 0 : 1;
}

static BOOL satisfies(Text installed, Text wanted, int fixed) {
  BOOL preview = *find(installed, L'-') != 0;
  for (int part = 0; part < 3; part++) {
    DWORD have = read_number(&installed), need = read_number(&wanted);
    if (have != need) return part >= fixed && have > need;
  }
  return !preview;
}

// The other runtimes run on top of this one, and ASP.NET Core's installer does not bring it.
static const WCHAR BASE_RUNTIME[] = L"Microsoft.NETCore.App";

static BOOL has_runtime(Text root, Text runtime, Text wanted, int fixed) {
  Text versions = JOIN(root, L"\\shared\\", runtime, L"\\");
  BOOL is_there = FALSE;
  WIN32_FIND_DATAW found;
  HANDLE search = FindFirstFileW(JOIN(versions, L"*"), &found);
  if (search == INVALID_HANDLE_VALUE) return FALSE;
  do {
    Text version = found.cFileName;
    // Removing a runtime can leave its folder behind.
    if (!exists(JOIN(versions, version, L"\\", runtime, L".deps.json")) || !satisfies(version, wanted, fixed)) continue;
    DWORD major = read_number(&version), minor = read_number(&version);
    is_there |=
        same(runtime, BASE_RUNTIME) ||
        has_runtime(root, BASE_RUNTIME, JOIN(decimal(major), L".", decimal(minor), L".0"), fixed_parts(L"LatestPatch"));
  } while (FindNextFileW(search, &found));
  FindClose(search);
  return is_there;
}

static DWORD compatibility(const Rows *row) {
  Text platform = cell(row, NetFxDotNetCheck_Platform), runtime = cell(row, NetFxDotNetCheck_RuntimeType);
  WORD machine = native_machine();
  if (same(platform, L"arm64") && machine != IMAGE_FILE_MACHINE_ARM64) return WRONG_PLATFORM;
  if (same(platform, L"x64") && machine == IMAGE_FILE_MACHINE_I386) return WRONG_PLATFORM;
  Text root = dotnet_folder(platform);
  if (!exists(JOIN(root, L"\\host\\fxr"))) return NO_RUNTIME;
  int fixed = fixed_parts(cell(row, NetFxDotNetCheck_RollForward));
  return has_runtime(root, runtime, cell(row, NetFxDotNetCheck_Version), fixed) ? COMPATIBLE : NO_SUCH_RUNTIME;
}

ACTION(DotNetCompatibilityCheck) {
  Rows rows = extension_rows(NetFxDotNetCheck_V3_TABLE, NetFxDotNetCheck_V4_TABLE, L"");
  while (next_row(&rows)) set_property(cell(&rows, NetFxDotNetCheck_Property), decimal(compatibility(&rows)));
}
