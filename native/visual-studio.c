// Finds Visual Studio 2017 and later through the setup configuration API, which their installer registers.
#include "action.h"
#include <oleauto.h>

DEFINE_GUID(CLSID_SetupConfiguration, 0x177F0C4A, 0x1CD3, 0x4DE7, 0xA3, 0x2C, 0x71, 0xDB, 0xBB, 0x9F, 0xA3, 0x6D);
DEFINE_GUID(IID_ISetupConfiguration, 0x42843719, 0xDB4C, 0x46C2, 0x8E, 0x7C, 0x64, 0xF1, 0x81, 0x6E, 0xFD, 0x5B);
DEFINE_GUID(IID_ISetupInstance2, 0x89143C9A, 0x05AF, 0x49B0, 0xB7, 0x17, 0x72, 0xE2, 0x18, 0xA2, 0x18, 0x5C);

// mingw-w64 lacks these interfaces. The numbers are the places of methods in their tables, after IUnknown's three.
enum { CONFIGURATION_ENUM_INSTANCES = 3, INSTANCES_NEXT = 3, PACKAGE_ID = 3 };
enum { INSTANCE_DATE = 4, INSTANCE_PATH = 6, INSTANCE_VERSION = 7, INSTANCE2_PACKAGES = 12, INSTANCE2_PRODUCT = 13 };

static void *method(IUnknown *object, int place) { return ((void **)object->lpVtbl)[place]; }

// Calls a method whose one argument takes its result.
static BOOL get(IUnknown *object, int place, void *result) {
  HRESULT code = ((HRESULT(WINAPI *)(IUnknown *, void *))method(object, place))(object, result);
  return SUCCEEDED(code) || fail(L"Cannot ask Visual Studio's installer", code);
}

static Text get_text(IUnknown *object, int place) {
  BSTR value = NULL;
  Text copy = get(object, place, &value) && value ? JOIN(value) : L"";
  SysFreeString(value);
  return copy;
}

static IUnknown *next_instance(IUnknown *instances) {
  typedef HRESULT(WINAPI * Next)(IUnknown *, ULONG, IUnknown **, ULONG *);
  IUnknown *instance = NULL;
  ULONG count = 0;
  HRESULT code = outcome ? S_FALSE : ((Next)method(instances, INSTANCES_NEXT))(instances, 1, &instance, &count);
  if (FAILED(code)) fail(L"Cannot list the instances of Visual Studio", code);
  return SUCCEEDED(code) && count ? instance : NULL;
}

// NULL with the oldest installers, which tell nothing of products and packages.
static IUnknown *details_of(IUnknown *instance) {
  IUnknown *details;
  return SUCCEEDED(IUnknown_QueryInterface(instance, &IID_ISetupInstance2, (void **)&details)) ? details : NULL;
}

// Build Tools, Team Explorer and the like are instances too.
static BOOL is_full_ide(IUnknown *instance) {
  IUnknown *details = details_of(instance), *product = NULL;
  if (!details) return TRUE;
  Text id = get(details, INSTANCE2_PRODUCT, &product) && product ? get_text(product, PACKAGE_ID) : L"";
  if (product) IUnknown_Release(product);
  IUnknown_Release(details);
  return same(id, L"Microsoft.VisualStudio.Product.Community") ||
         same(id, L"Microsoft.VisualStudio.Product.Professional") ||
         same(id, L"Microsoft.VisualStudio.Product.Enterprise");
}

enum { FIRST_MAJOR = 15 };
static const Text YEARS[] = {L"2017", L"2019", L"2022"};

// The package that brings each kind of project, in one year or in all.
static const struct {
  Text package, property, year;
} PROJECT_SYSTEMS[] = {
    {L"Component.FSharp", L"FSHARP_PROJECT"},
    {L"Component.Roslyn.LanguageServices", L"VB_PROJECT"},
    {L"Component.Roslyn.LanguageServices", L"VCSHARP_PROJECT"},
    {L"Component.VC.CoreIde", L"VC_PROJECT"},
    {L"Component.Web", L"VWD_PROJECT"},
    {L"PackageGroup.DslRuntime", L"MODELING_PROJECT"},
    {L"Component.TestTools.Core", L"VSTS_TEST", L"2017"},
    {L"PackageGroup.TestTools.Core", L"VSTS_TEST", L"2019"},
    {L"PackageGroup.TestTools.Core", L"VSTS_TEST", L"2022"},
};

static void note_package(Text year, Text id) {
  Text prefix = L"Microsoft.VisualStudio.";
  if (!starts_with(id, prefix)) return;
  for (UINT index = 0; index < ARRAYSIZE(PROJECT_SYSTEMS); index++) {
    Text only = PROJECT_SYSTEMS[index].year;
    if (!same(id + lstrlenW(prefix), PROJECT_SYSTEMS[index].package) || (only && !same(only, year))) continue;
    set_property(JOIN(L"VS", year, L"_IDE_", PROJECT_SYSTEMS[index].property, L"SYSTEM_INSTALLED"), L"1");
  }
}

static void describe(Text year, IUnknown *instance) {
  set_property(JOIN(L"VS", year, L"_ROOT_FOLDER"), get_text(instance, INSTANCE_PATH));
  IUnknown *details = details_of(instance);
  SAFEARRAY *packages = NULL;
  if (!details) return;
  if (get(details, INSTANCE2_PACKAGES, &packages) && packages) {
    IUnknown **each = packages->pvData;
    for (ULONG index = 0; index < packages->rgsabound[0].cElements; index++) {
      if (each[index]) note_package(year, get_text(each[index], PACKAGE_ID));
    }
    SafeArrayDestroy(packages);
  }
  IUnknown_Release(details);
}

typedef struct {
  IUnknown *instance;
  ULONGLONG version;
  FILETIME installed;
} Candidate;

// The highest version of a year counts, and of equal ones the last to be installed.
static void consider(IUnknown *instance, Candidate *best_of_years) {
  Candidate candidate = {instance};
  Text digits = get_text(instance, INSTANCE_VERSION);
  for (int part = 0; part < 4; part++) candidate.version = candidate.version << 16 | (WORD)read_number(&digits);
  UINT year = (UINT)(candidate.version >> 48) - FIRST_MAJOR;
  if (year >= ARRAYSIZE(YEARS) || !is_full_ide(instance) || !get(instance, INSTANCE_DATE, &candidate.installed)) return;
  Candidate *best = best_of_years + year;
  if (candidate.version < best->version) return;
  if (candidate.version == best->version && CompareFileTime(&candidate.installed, &best->installed) <= 0) return;
  if (best->instance) IUnknown_Release(best->instance);
  IUnknown_AddRef(instance);
  *best = candidate;
}

static void search(IUnknown *configuration) {
  IUnknown *instances;
  if (!get(configuration, CONFIGURATION_ENUM_INSTANCES, &instances)) return;
  Candidate best[ARRAYSIZE(YEARS)] = {0};
  for (IUnknown *instance; (instance = next_instance(instances)); IUnknown_Release(instance)) consider(instance, best);
  for (UINT year = 0; year < ARRAYSIZE(YEARS); year++) {
    if (!best[year].instance) continue;
    describe(YEARS[year], best[year].instance);
    IUnknown_Release(best[year].instance);
  }
  IUnknown_Release(instances);
}

ACTION(FindInstances) {
  HRESULT started = CoInitialize(NULL);
  IUnknown *configuration;
  HRESULT code = CoCreateInstance(&CLSID_SetupConfiguration, NULL, CLSCTX_INPROC_SERVER, &IID_ISetupConfiguration,
                                  (void **)&configuration);
  if (code == REGDB_E_CLASSNOTREG) {
    log_line(L"This machine has no Visual Studio from 2017 on");
  } else if (check(L"Cannot reach Visual Studio's installer", code)) {
    search(configuration);
    IUnknown_Release(configuration);
  }
  if (SUCCEEDED(started)) CoUninitialize();
}
