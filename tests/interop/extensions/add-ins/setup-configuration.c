// Stands in for the COM server of Visual Studio's installer. Its objects live for ever.
#include "action.h"
#include <oleauto.h>

typedef struct {
  const void *const *methods;
  Text id, version, product, packages;  // Packages are separated by spaces.
  DWORD date;
} Object;

static const Object INSTANCES[] = {
    {0, L"C:\\wick-mocks\\Old", L"17.9.1.2", L"Enterprise", L"Component.Web", 9},
    {0, L"C:\\wick-mocks\\First", L"17.10.1.2", L"Community", L"Component.Web", 1},
    {0, L"C:\\wick-mocks\\Best", L"17.10.1.2", L"Professional", L"Component.VC.CoreIde PackageGroup.TestTools.Core", 3},
    {0, L"C:\\wick-mocks\\Second", L"17.10.1.2", L"Community", L"Component.Web", 2},
    {0, L"C:\\wick-mocks\\Tools", L"17.11.0.0", L"BuildTools", L"Component.Web", 9},
    {0, L"C:\\wick-mocks\\Only", L"16.0.0.0", L"TeamExplorer", L"Component.Web", 9},
    {0, L"C:\\wick-mocks\\Early", L"15.9.0.0", L"Community",
     L"Component.Roslyn.LanguageServices Component.FSharp Component.Web Component.TestTools.Core "
     L"PackageGroup.DslRuntime"},
    {0, L"C:\\wick-mocks\\Future", L"18.0.0.0", L"Community", L"Component.Web", 9},
};

static Object *new_object(const void *const *methods, Object data) {
  Object *object = allocate(sizeof(Object));
  *object = data;
  object->methods = methods;
  return object;
}

static ULONG WINAPI count_reference(Object *self) { return self ? 2 : 0; }
#define UNKNOWN query, count_reference, count_reference
static HRESULT WINAPI query(Object *self, const GUID *wanted, void **result);

static HRESULT WINAPI get_id(Object *self, BSTR *result) { return *result = SysAllocString(self->id), S_OK; }
static HRESULT WINAPI get_version(Object *self, BSTR *result) { return *result = SysAllocString(self->version), S_OK; }
static HRESULT WINAPI get_date(Object *self, FILETIME *result) { return *result = (FILETIME){self->date}, S_OK; }

static Object *package(Text name) {
  static const void *const METHODS[] = {UNKNOWN, get_id};
  return new_object(METHODS, (Object){.id = JOIN(L"Microsoft.VisualStudio.", name)});
}

static HRESULT WINAPI get_product(Object *self, Object **result) {
  return *result = package(JOIN(L"Product.", self->product)), S_OK;
}

static HRESULT WINAPI get_packages(Object *self, SAFEARRAY **result) {
  *result = SafeArrayCreateVector(VT_UNKNOWN, 0, 8);
  Object **each = (*result)->pvData;
  for (Text name = self->packages, end; *name; name = *end ? end + 1 : end) {
    end = find(name, L' ');
    *each++ = package(slice(name, end - name));
  }
  return S_OK;
}

static HRESULT WINAPI next(Object *self, ULONG wanted, Object **result, ULONG *count) {
  static const void *const METHODS[] = {UNKNOWN, 0, get_date, 0, get_id,       get_version,
                                        0,       0, 0,        0, get_packages, get_product};
  *count = wanted && self->date < ARRAYSIZE(INSTANCES);
  if (*count) *result = new_object(METHODS, INSTANCES[self->date++]);
  return *count ? S_OK : S_FALSE;
}

static HRESULT WINAPI list_instances(Object *self, Object **result) {
  static const void *const METHODS[] = {UNKNOWN, next};
  return *result = new_object(METHODS, *self), S_OK;
}

static HRESULT WINAPI parse_version(Object *self, Text digits, ULONGLONG *result) {
  *result = !self;
  for (int part = 0; part < 4; part++) *result = *result << 16 | read_number(&digits);
  return S_OK;
}

// Interfaces are told by the start of their GUIDs.
static HRESULT WINAPI query(Object *self, const GUID *wanted, void **result) {
  enum { HELPER = 0x42B21B78, CONFIGURATION = 0x42843719, INSTANCE2 = (int)0x89143C9A };
  static const void *const HELPER_METHODS[] = {UNKNOWN, parse_version};
  int kind = wanted->Data1;
  *result = kind == HELPER                               ? new_object(HELPER_METHODS, *self)
            : kind == CONFIGURATION || kind == INSTANCE2 ? self
                                                         : NULL;
  return *result ? S_OK : E_NOINTERFACE;
}

static HRESULT WINAPI create(Object *self, void *outer, const GUID *wanted, void **result) {
  static const void *const METHODS[] = {UNKNOWN, list_instances};
  return outer ? CLASS_E_NOAGGREGATION : query(new_object(METHODS, *self), wanted, result);
}

#pragma clang diagnostic ignored "-Wdll-attribute-on-redeclaration"
__declspec(dllexport) HRESULT WINAPI DllGetClassObject(const GUID *class, const GUID *wanted, void **result) {
  static const void *const METHODS[] = {UNKNOWN, create};
  *result = new_object(METHODS, (Object){0});
  return class && wanted ? S_OK : E_POINTER;
}
