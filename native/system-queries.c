// Puts the edition of Windows, the shell's folders and the kind of display into properties.
#include "action.h"
#include <shlobj.h>

typedef struct {
  Text name;
  int code;
} Named;

#define SUITE(name) \
  { L"WIX_SUITE_" #name, VER_SUITE_##name }
static const Named SUITES[] = {
    SUITE(BACKOFFICE),
    SUITE(BLADE),
    SUITE(COMMUNICATIONS),
    SUITE(COMPUTE_SERVER),
    SUITE(DATACENTER),
    SUITE(EMBEDDED_RESTRICTED),
    SUITE(EMBEDDEDNT),
    SUITE(ENTERPRISE),
    SUITE(PERSONAL),
    SUITE(SECURITY_APPLIANCE),
    SUITE(SINGLEUSERTS),
    SUITE(SMALLBUSINESS),
    SUITE(SMALLBUSINESS_RESTRICTED),
    SUITE(STORAGE_SERVER),
    SUITE(TERMINAL),
    SUITE(WH_SERVER),
};

#define EDITION(name) \
  { L"WIX_SUITE_" #name, SM_##name }
static const Named EDITIONS[] = {EDITION(MEDIACENTER), EDITION(SERVERR2), EDITION(STARTER), EDITION(TABLETPC)};

#define FOLDER(name) \
  { L"WIX_DIR_" #name, CSIDL_##name }
static const Named FOLDERS[] = {
    FOLDER(ADMINTOOLS),        FOLDER(ALTSTARTUP),       FOLDER(CDBURN_AREA),      FOLDER(COMMON_ADMINTOOLS),
    FOLDER(COMMON_ALTSTARTUP), FOLDER(COMMON_DOCUMENTS), FOLDER(COMMON_FAVORITES), FOLDER(COMMON_MUSIC),
    FOLDER(COMMON_PICTURES),   FOLDER(COMMON_VIDEO),     FOLDER(COOKIES),          FOLDER(DESKTOP),
    FOLDER(HISTORY),           FOLDER(INTERNET_CACHE),   FOLDER(MYMUSIC),          FOLDER(MYPICTURES),
    FOLDER(MYVIDEO),           FOLDER(NETHOOD),          FOLDER(PERSONAL),         FOLDER(PRINTHOOD),
    FOLDER(PROFILE),           FOLDER(RECENT),           FOLDER(RESOURCES),
};

ACTION(WixQueryOsInfo) {
  OSVERSIONINFOEXW version = {.dwOSVersionInfoSize = sizeof version};
  if (!GetVersionExW((OSVERSIONINFOW *)&version)) log_error(L"Cannot read the edition of Windows", GetLastError());
  for (UINT index = 0; index < ARRAYSIZE(SUITES); index++) {
    if (version.wSuiteMask & SUITES[index].code) set_property(SUITES[index].name, L"1");
  }
  for (UINT index = 0; index < ARRAYSIZE(EDITIONS); index++) {
    if (GetSystemMetrics(EDITIONS[index].code)) set_property(EDITIONS[index].name, L"1");
  }
}

// As in WiX, a path has no final backslash, and a folder that does not exist leaves its property alone.
ACTION(WixQueryOsDirs) {
  WCHAR path[MAX_PATH];
  for (UINT index = 0; index < ARRAYSIZE(FOLDERS); index++) {
    if (SHGetFolderPathW(NULL, FOLDERS[index].code, NULL, SHGFP_TYPE_CURRENT, path) == S_OK) {
      set_property(FOLDERS[index].name, path);
    }
  }
}

// Server Core may lack either library. Direct3D 9Ex came with the display driver model, and stands for it in WiX too.
ACTION(WixQueryOsDriverInfo) {
  HMODULE direct3d = LoadLibraryW(system_file(L"d3d9.dll")), desktop = LoadLibraryW(system_file(L"dwmapi.dll"));
  if (direct3d && GetProcAddress(direct3d, "Direct3DCreate9Ex")) set_property(L"WIX_WDDM_DRIVER_PRESENT", L"1");
  HRESULT(WINAPI * is_composed)(BOOL *) = desktop ? (void *)GetProcAddress(desktop, "DwmIsCompositionEnabled") : NULL;
  BOOL composed = FALSE;
  if (is_composed && SUCCEEDED(is_composed(&composed)) && composed) set_property(L"WIX_DWM_COMPOSITION_ENABLED", L"1");
  if (direct3d) FreeLibrary(direct3d);
  if (desktop) FreeLibrary(desktop);
}
