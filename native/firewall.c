// FirewallException: adds and removes rules through the firewall's COM interface, so no text becomes a command.
// Each step is a verb, whether failure is ignored, the row's key, the rule's name, and the values of its properties.
#include "firewall-rule.h"

enum { IGNORE_FAILURE = 1, KEEP_EXISTING = 2, ENABLE_EXISTING = 4 };
enum { CANNOT_CONNECT_MESSAGE = 25580 };
// KEEP and ENABLE add their rule only if the firewall had none of its name.
static const Text ADD = L"add", KEEP = L"keep", ENABLE = L"enable", REMOVE_ONE = L"remove", REMOVE_ALL = L"clear";

static HRESULT open_rules(INetFwRules **rules) {
  INetFwPolicy2 *policy;
  HRESULT result =
      CoCreateInstance(&CLSID_NetFwPolicy2, NULL, CLSCTX_INPROC_SERVER, &IID_INetFwPolicy2, (void **)&policy);
  if (FAILED(result)) return result;
  result = INetFwPolicy2_get_Rules(policy, rules);
  INetFwPolicy2_Release(policy);
  return result;
}

static void put_step(Fields *steps, Text verb, const Rows *row, Text rule) {
  DWORD ignored = number_of(cell(row, FirewallException_Attributes)) & IGNORE_FAILURE;
  PUT(steps, verb, decimal(ignored), row_key(row), formatted_cell(row, FirewallException_Name), rule);
}

// Adds the steps that bring the rules with the row's name back to how they are now, if they can be read.
static BOOL put_restoring_steps(Fields *steps, const Rows *row) {
  INetFwRules *rules = NULL;
  IUnknown *list = NULL;
  IEnumVARIANT *each = NULL;
  if (SUCCEEDED(open_rules(&rules)) && SUCCEEDED(INetFwRules_get__NewEnum(rules, &list)) &&
      SUCCEEDED(IUnknown_QueryInterface(list, &IID_IEnumVARIANT, (void **)&each))) {
    Text name = formatted_cell(row, FirewallException_Name);
    put_step(steps, REMOVE_ALL, row, L"");
    for (VARIANT item = {0}; IEnumVARIANT_Next(each, 1, &item, NULL) == S_OK; VariantClear(&item)) {
      BOOL is_rule = item.vt == VT_DISPATCH || item.vt == VT_UNKNOWN;
      if (is_rule && same(rule_name(item.punkVal), name)) put_step(steps, ADD, row, rule_values(item.punkVal));
    }
    IEnumVARIANT_Release(each);
  }
  if (list) IUnknown_Release(list);
  if (rules) INetFwRules_Release(rules);
  return each != NULL;
}

static Text adding_verb(const Rows *row) {
  DWORD attributes = number_of(cell(row, FirewallException_Attributes));
  return attributes & ENABLE_EXISTING ? ENABLE : attributes & KEEP_EXISTING ? KEEP : ADD;
}

static void schedule_rules(BOOL installing, Text phase) {
  HRESULT com = CoInitializeEx(NULL, COINIT_APARTMENTTHREADED);
  // All removals come first, so that rules that share a name do not replace each other.
  Fields removals = {0}, additions = {0}, undo = {0};
  Text prefix = has_wix5_names() ? L"Wix5" : L"Wix4";
  Rows rows = extension_rows(FirewallException_V3_TABLE, JOIN(prefix, FirewallException_TABLE_STEM), L"");
  while (next_row(&rows)) {
    Change change = component_change(&rows);
    if (change == UNCHANGED || installing == (change == REMOVING)) continue;
    BOOL replaces = !installing || adding_verb(&rows) == ADD;
    if (replaces) put_step(&removals, REMOVE_ONE, &rows, L"");
    if (installing) put_step(&additions, adding_verb(&rows), &rows, authored_rule(&rows));
    if (put_restoring_steps(&undo, &rows)) continue;
    if (replaces || change == INSTALLING) put_step(&undo, REMOVE_ONE, &rows, L"");
    if (replaces && change != INSTALLING) put_step(&undo, ADD, &rows, authored_rule(&rows));
  }
  if (SUCCEEDED(com)) CoUninitialize();
  if (!removals.text && !additions.text) return;
  defer(action_id(L"Wix", prefix, JOIN(L"RollbackFirewallExceptions", phase)), undo.text);
  defer(action_id(L"Wix", prefix, JOIN(L"ExecFirewallExceptions", phase)),
        JOIN(removals.text ? removals.text : L"", additions.text));
}

ACTION(SchedFirewallExceptionsInstall) { schedule_rules(TRUE, L"Install"); }
ACTION(SchedFirewallExceptionsUninstall) { schedule_rules(FALSE, L"Uninstall"); }

static HRESULT add_rule(INetFwRules *rules, Text values) {
  INetFwRule *rule;
  if (!*values) return E_INVALIDARG;
  HRESULT result = CoCreateInstance(&CLSID_NetFwRule, NULL, CLSCTX_INPROC_SERVER, &IID_INetFwRule, (void **)&rule);
  if (FAILED(result)) return result;
  result = fill_rule((IUnknown *)rule, values);
  if (SUCCEEDED(result)) result = INetFwRules_Add(rules, rule);
  INetFwRule_Release(rule);
  return result;
}

static HRESULT remove_rules(INetFwRules *rules, Text name, BOOL all) {
  enum { MOST_NAMESAKES = 1000 };
  BSTR wanted = SysAllocString(name);
  HRESULT result = S_OK;
  for (int left = all ? MOST_NAMESAKES : 1; *name && left > 0 && result == S_OK; left--) {
    INetFwRule *rule;
    result = INetFwRules_Item(rules, wanted, &rule);
    if (FAILED(result)) break;
    INetFwRule_Release(rule);
    result = INetFwRules_Remove(rules, wanted);
  }
  SysFreeString(wanted);
  return result == HRESULT_FROM_WIN32(ERROR_FILE_NOT_FOUND) ? S_OK : result;
}

static BOOL holds(const Fields *names, Text name) {
  for (Text rest = names->text; rest && *rest;) {
    if (same(take(&rest), name)) return TRUE;
  }
  return FALSE;
}

// A namesake that this action has added is another row's rule, and no earlier state of this one.
static HRESULT put_rule(INetFwRules *rules, Text verb, Text name, Text values, Fields *added) {
  INetFwRule *earlier;
  BSTR wanted = SysAllocString(name);
  BOOL found = !same(verb, ADD) && !holds(added, name) && INetFwRules_Item(rules, wanted, &earlier) == S_OK;
  SysFreeString(wanted);
  if (!found) {
    PUT(added, name);
    return add_rule(rules, values);
  }
  HRESULT result = same(verb, ENABLE) ? INetFwRule_put_Enabled(earlier, VARIANT_TRUE) : S_OK;
  INetFwRule_Release(earlier);
  return result;
}

// Tries again for as long as the user asks to. Gives S_FALSE for Ignore. A silent install gets no answer.
static HRESULT offer_retry(HRESULT result, INetFwRules **rules) {
  int answer = IDRETRY;
  while (FAILED(result) && answer == IDRETRY) {
    MSIHANDLE record = MsiCreateRecord(2);
    MsiRecordSetInteger(record, 1, CANNOT_CONNECT_MESSAGE);
    MsiRecordSetInteger(record, 2, result);
    answer = MsiProcessMessage(session, INSTALLMESSAGE_ERROR | MB_ABORTRETRYIGNORE, record);
    MsiCloseHandle(record);
    if (answer == IDRETRY) result = open_rules(rules);
  }
  return answer == IDIGNORE ? S_FALSE : result;
}

ACTION(ExecFirewallExceptions) {
  HRESULT com = CoInitializeEx(NULL, COINIT_APARTMENTTHREADED);
  INetFwRules *rules = NULL;
  Fields added = {0};
  HRESULT opened = open_rules(&rules);
  for (Text data = property(L"CustomActionData"); *data && !outcome;) {
    Text verb = take(&data), ignored = take(&data), row = take(&data), name = take(&data), rule = take(&data);
    BOOL may_fail = number_of(ignored) || MsiGetMode(session, MSIRUNMODE_ROLLBACK);
    if (FAILED(opened) && !may_fail) opened = offer_retry(opened, &rules);
    if (opened == S_FALSE) {
      log_line(L"The user goes on without the firewall");
      break;
    }
    BOOL removes = same(verb, REMOVE_ONE) || same(verb, REMOVE_ALL);
    HRESULT result = FAILED(opened) ? opened
                     : removes      ? remove_rules(rules, name, same(verb, REMOVE_ALL))
                                    : put_rule(rules, verb, name, rule, &added);
    if (SUCCEEDED(result)) continue;
    Text what = JOIN(L"Cannot ", verb, L" the rule ", row);
    // Wine has the interfaces and implements none of them.
    if (may_fail || result == E_NOTIMPL)
      log_error(what, result);
    else
      fail(what, result);
  }
  if (rules) INetFwRules_Release(rules);
  if (SUCCEEDED(com)) CoUninitialize();
}
