// Stands in for what Wine only pretends to have: failure actions, firewall rules, a printer. Its action replaces system
// functions inside the process that runs all custom actions. State is kept as lines of text in C:\wick-mocks.
#include "stand-ins.h"
#include <commdlg.h>
#include <netfw.h>
#include <richedit.h>

// One service: "period|message|command|type delay type delay ...".
static BOOL WINAPI change_service(SC_HANDLE service, DWORD level, SERVICE_FAILURE_ACTIONSW *config) {
  Text line = JOIN(decimal(config->dwResetPeriod), L"|", config->lpRebootMsg, L"|", config->lpCommand, L"|");
  for (DWORD index = 0; index < config->cActions; index++) {
    line = JOIN(line, decimal(config->lpsaActions[index].Type), L" ", decimal(config->lpsaActions[index].Delay), L" ");
  }
  return service && (level != SERVICE_CONFIG_FAILURE_ACTIONS || save(L"service", line));
}

static BOOL WINAPI query_service(SC_HANDLE service, DWORD level, SERVICE_FAILURE_ACTIONSW *config, UNUSED DWORD size,
                                 UNUSED DWORD *needed) {
  Text line = load(L"service");
  config->dwResetPeriod = read_number(&line);
  config->lpRebootMsg = until(&line, L'|');
  config->lpCommand = until(&line, L'|');
  config->lpsaActions = allocate(16 * sizeof(SC_ACTION));
  for (config->cActions = 0; *line; config->cActions++) {
    config->lpsaActions[config->cActions].Type = read_number(&line);
    config->lpsaActions[config->cActions].Delay = read_number(&line);
  }
  return service && level == SERVICE_CONFIG_FAILURE_ACTIONS;
}

// Every COM object here. A rule's text is "Name=value|" for each property; an enumerator's is the rules still to come.
typedef struct {
  const void *methods;
  Text text;
} Object;

static void *object(const void *methods, Text text) {
  Object *made = allocate(sizeof *made);
  *made = (Object){methods, text};
  return made;
}

static ULONG WINAPI count(void *self) { return self != NULL; }
static HRESULT WINAPI as_itself(void *self, REFIID id, void **out) {
  *out = self;
  return id ? S_OK : E_POINTER;
}
#define UNKNOWN (void *)as_itself, (void *)count, (void *)count

static Text value_in(Text rule, Text name) {
  Text value = L"";
  while (*rule) {
    Text key = until(&rule, L'='), text = until(&rule, L'|');
    if (same(key, name)) value = text;
  }
  return value;
}

static HRESULT set(Object *rule, Text name, Text value) {
  if (same(value, L"refused")) return E_INVALIDARG;
  rule->text = JOIN(rule->text, name, L"=", value, L"|");
  return S_OK;
}

#define ACCESSORS(name, Type, from_text, to_text)                                   \
  static HRESULT WINAPI get_##name(Object *rule, Type *out) {                       \
    Text text = value_in(rule->text, L"" #name);                                    \
    if (!*text) return E_FAIL;                                                      \
    *out = from_text(text);                                                         \
    return S_OK;                                                                    \
  }                                                                                 \
  static HRESULT WINAPI put_##name(Object *rule, Type value) { return set(rule, L"" #name, to_text(value)); }
#define TRUTH_TEXT(value) (value == VARIANT_TRUE ? L"true" : L"false")
#define TEXT_TRUTH(text) (same(text, L"true") ? VARIANT_TRUE : VARIANT_FALSE)
#define STRINGS(each) each(Name) each(Description) each(ApplicationName) each(ServiceName) each(LocalPorts) \
  each(RemotePorts) each(IcmpTypesAndCodes) each(LocalAddresses) each(RemoteAddresses) each(InterfaceTypes) each(Grouping) \
  each(LocalAppPackageId) each(LocalUserOwner) each(LocalUserAuthorizedList) each(RemoteUserAuthorizedList) \
  each(RemoteMachineAuthorizedList)
#define NUMBERS(each) each(Protocol) each(Direction) each(Profiles) each(Action) each(EdgeTraversalOptions) each(SecureFlags)
#define STRING(name) ACCESSORS(name, BSTR, SysAllocString, )
#define NUMBER(name) ACCESSORS(name, LONG, number_of, decimal)
#define METHODS(name) .get_##name = (void *)get_##name, .put_##name = (void *)put_##name,
STRINGS(STRING) NUMBERS(NUMBER) ACCESSORS(Enabled, VARIANT_BOOL, TEXT_TRUTH, TRUTH_TEXT)

// Each name of the array is followed by ";".
static HRESULT WINAPI put_Interfaces(Object *rule, VARIANT names) {
  if (names.vt != (VT_ARRAY | VT_VARIANT)) return E_INVALIDARG;
  Text text = L"";
  for (ULONG index = 0; index < names.parray->rgsabound->cElements; index++) {
    text = JOIN(text, ((VARIANT *)names.parray->pvData)[index].bstrVal, L";");
  }
  return set(rule, L"Interfaces", text);
}

static HRESULT WINAPI get_Interfaces(Object *rule, VARIANT *out) {
  Text text = value_in(rule->text, L"Interfaces");
  ULONG number = 0;
  for (Text rest = text; *rest; until(&rest, L';')) number++;
  if (number == 0) return S_OK;
  *out = (VARIANT){.vt = VT_ARRAY | VT_VARIANT, .parray = SafeArrayCreateVector(VT_VARIANT, 0, number)};
  for (VARIANT *name = out->parray->pvData; *text; name++) {
    *name = (VARIANT){.vt = VT_BSTR, .bstrVal = SysAllocString(until(&text, L';'))};
  }
  return S_OK;
}

// A rule that the firewall holds changes there at once.
static HRESULT WINAPI enable_rule(Object *rule, VARIANT_BOOL value) {
  Text before = JOIN(rule->text, L"\n"), all = load(L"firewall");
  put_Enabled(rule, value);
  for (Text rest = all; *rest; until(&rest, L'\n')) {
    if (starts_with(rest, before)) save(L"firewall", JOIN(slice(all, rest - all), rule->text, find(rest, L'\n')));
  }
  return S_OK;
}

// With a file "windows7", rules lack their third interface.
static HRESULT WINAPI as_rule(void *self, REFIID id, void **out) {
  return id->Data1 == IID_INetFwRule3.Data1 && *load(L"windows7") ? E_NOINTERFACE : as_itself(self, id, out);
}

static const INetFwRule3Vtbl RULE = {(void *)as_rule, (void *)count, (void *)count,
                                     STRINGS(METHODS) NUMBERS(METHODS) METHODS(Interfaces)
                                     .get_Enabled = (void *)get_Enabled, .put_Enabled = (void *)enable_rule};

static HRESULT WINAPI next_rule(Object *rest, ULONG number, VARIANT *out, UNUSED ULONG *fetched) {
  if (!*rest->text || number != 1) return S_FALSE;
  out->vt = VT_DISPATCH;
  out->pdispVal = object(&RULE, until(&rest->text, L'\n'));
  return S_OK;
}

static const IEnumVARIANTVtbl EACH = {UNKNOWN, .Next = (void *)next_rule};

static HRESULT WINAPI list_rules(Object *rules, void **out) {
  *out = object(&EACH, load(rules->text));
  return S_OK;
}

static HRESULT WINAPI add_rule(Object *rules, Object *rule) {
  return save(rules->text, JOIN(load(rules->text), rule->text, L"\n")) ? S_OK : E_FAIL;
}

static HRESULT WINAPI find_rule(Object *rules, Text name, void **out) {
  for (Text rest = load(rules->text); *rest;) {
    Text rule = until(&rest, L'\n');
    if (same(value_in(rule, L"Name"), name)) {
      *out = object(&RULE, rule);
      return S_OK;
    }
  }
  return HRESULT_FROM_WIN32(ERROR_FILE_NOT_FOUND);
}

static HRESULT WINAPI remove_rule(Object *rules, Text name) {
  for (Text all = load(rules->text), rest = all; *rest;) {
    Text before = slice(all, rest - all);
    if (same(value_in(until(&rest, L'\n'), L"Name"), name)) return save(rules->text, JOIN(before, rest)) ? S_OK : E_FAIL;
  }
  return S_OK;
}

static const INetFwRulesVtbl RULES = {UNKNOWN, .Add = (void *)add_rule, .Remove = (void *)remove_rule,
                                      .Item = (void *)find_rule, .get__NewEnum = (void *)list_rules};

static HRESULT WINAPI get_rules(Object *policy, void **out) {
  *out = object(&RULES, policy->text);
  return S_OK;
}

static const INetFwPolicy2Vtbl POLICY = {UNKNOWN, .get_Rules = (void *)get_rules};

static HRESULT WINAPI create_instance(REFCLSID kind, IUnknown *outer, DWORD context, REFIID id, void **out) {
  if (kind->Data1 == CLSID_NetFwPolicy2.Data1) {
    if (*load(L"stopped")) return HRESULT_FROM_WIN32(EPT_S_NOT_REGISTERED);
    *out = object(&POLICY, L"firewall");
    return S_OK;
  }
  if (kind->Data1 == CLSID_NetFwRule.Data1) {
    *out = object(&RULE, L"");
    return S_OK;
  }
  IClassFactory *factory;
  HRESULT result = CoGetClassObject(kind, context, NULL, &IID_IClassFactory, (void **)&factory);
  return FAILED(result) ? result : IClassFactory_CreateInstance(factory, outer, id, out);
}

// A printer whose pages hold ten characters. Wine's rich edit control lays out no pages, so this answers for it.
static WNDPROC editor_procedure;

static int print_line(Text line) { return save(L"printer", JOIN(load(L"printer"), line, L"\n")); }

static LRESULT CALLBACK lay_out(HWND editor, UINT message, WPARAM draws, FORMATRANGE *range) {
  if (message != EM_FORMATRANGE || !draws) return editor_procedure(editor, message, draws, (LPARAM)range);
  WCHAR text[100] = {0};
  GetWindowTextW(editor, text, ARRAYSIZE(text));
  if (range->rc.right > range->rc.left) print_line(slice(text + range->chrg.cpMin, 10));
  return range->chrg.cpMin + 10;
}

static BOOL WINAPI choose_printer(PRINTDLGW *dialog) {
  dialog->hDC = GetWindowDC(NULL);
  return dialog->hDC != NULL;
}

static int WINAPI start_document(HDC printer, const DOCINFOW *document) {
  editor_procedure = (WNDPROC)SetWindowLongPtrW(FindWindowW(L"RICHEDIT50W", NULL), GWLP_WNDPROC, (LONG_PTR)lay_out);
  return printer && print_line(document->lpszDocName);
}

static int WINAPI start_page(HDC printer) { return printer != NULL; }
static int WINAPI end_page(HDC printer) { return printer && print_line(L"-"); }
static int WINAPI end_document(HDC printer) { return printer && print_line(L"end"); }

__declspec(dllexport) UINT WINAPI InstallMocks(MSIHANDLE session) {
  stay_loaded();
  replace(L"sechost.dll", "ChangeServiceConfig2W", change_service);
  replace(L"sechost.dll", "QueryServiceConfig2W", query_service);
  replace(L"ole32.dll", "CoCreateInstance", create_instance);
  replace(L"comdlg32.dll", "PrintDlgW", choose_printer);
  replace(L"gdi32.dll", "StartDocW", start_document);
  replace(L"gdi32.dll", "StartPage", start_page);
  replace(L"gdi32.dll", "EndPage", end_page);
  replace(L"gdi32.dll", "EndDoc", end_document);
  return session ? ERROR_SUCCESS : ERROR_INSTALL_FAILURE;
}
