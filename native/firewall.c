// FirewallException: adds and removes rules through the firewall's COM interface, so no text becomes a command.
// Each step is a verb, whether failure is ignored, the row's key, the rule's name, and the values of its properties.
#include "action.h"
#include <netfw.h>
#include <stddef.h>

enum { IGNORE_FAILURE = 1 };
static const Text ADD = L"add", REMOVE_ONE = L"remove", REMOVE_ALL = L"clear";

typedef enum { STRING, NUMBER, TRUTH } Type;
typedef struct {
  Text column;
  Type type;
  SIZE_T getter, setter;
} RuleProperty;

// INetFwRule2's methods start with those of INetFwRule. The protocol must be set before the ports.
#define PROPERTY(column, type, name) \
  { column, type, offsetof(INetFwRule2Vtbl, get_##name), offsetof(INetFwRule2Vtbl, put_##name) }
static const RuleProperty PROPERTIES[] = {
    PROPERTY(FirewallException_Name, STRING, Name),
    PROPERTY(FirewallException_Description, STRING, Description),
    PROPERTY(FirewallException_Program, STRING, ApplicationName),
    PROPERTY(FirewallException_ServiceName, STRING, ServiceName),
    PROPERTY(FirewallException_Protocol, NUMBER, Protocol),
    PROPERTY(FirewallException_Port, STRING, LocalPorts),
    PROPERTY(FirewallException_RemotePort, STRING, RemotePorts),
    PROPERTY(FirewallException_IcmpTypesAndCodes, STRING, IcmpTypesAndCodes),
    PROPERTY(FirewallException_LocalAddresses, STRING, LocalAddresses),
    PROPERTY(FirewallException_RemoteAddresses, STRING, RemoteAddresses),
    PROPERTY(FirewallException_InterfaceTypes, STRING, InterfaceTypes),
    PROPERTY(FirewallException_Direction, NUMBER, Direction),
    PROPERTY(FirewallException_Profile, NUMBER, Profiles),
    PROPERTY(FirewallException_Grouping, STRING, Grouping),
    PROPERTY(FirewallException_Action, NUMBER, Action),
    PROPERTY(FirewallException_Enabled, TRUTH, Enabled),
    PROPERTY(FirewallException_EdgeTraversal, NUMBER, EdgeTraversalOptions),
};

// Wine has the interfaces and implements none of them.
static HRESULT unless_pretended(HRESULT result) { return result == E_NOTIMPL ? S_FALSE : result; }

// The interface that has the property, and the method at `offset`. NULL if the rule lacks that interface.
static void *method_of(IUnknown *rule, SIZE_T offset, IUnknown **owner) {
  REFIID id = offset < sizeof(INetFwRuleVtbl) ? &IID_INetFwRule : &IID_INetFwRule2;
  if (FAILED(IUnknown_QueryInterface(rule, id, (void **)owner))) return NULL;
  return *(void **)((BYTE *)(*owner)->lpVtbl + offset);
}

static Text read_property(IUnknown *rule, const RuleProperty *property) {
  IUnknown *owner;
  HRESULT(WINAPI * get)(IUnknown *, void *) = method_of(rule, property->getter, &owner);
  if (!get) return L"";
  union {
    BSTR string;
    LONG number;
    VARIANT_BOOL truth;
  } value = {0};
  HRESULT result = get(owner, &value);
  IUnknown_Release(owner);
  if (FAILED(result)) return L"";
  if (property->type != STRING) return decimal(property->type == NUMBER ? value.number : value.truth != 0);
  Text text = JOIN(value.string);
  SysFreeString(value.string);
  return text;
}

static HRESULT write_property(IUnknown *rule, const RuleProperty *property, Text text) {
  // A word that came from a [Property] must not be read as 0.
  if (property->type != STRING && !same(text, decimal(number_of(text)))) return E_INVALIDARG;
  IUnknown *owner;
  void *set = method_of(rule, property->setter, &owner);
  if (!set) return E_NOTIMPL;
  BSTR string = SysAllocString(text);
  HRESULT result = property->type == STRING   ? ((HRESULT(WINAPI *)(IUnknown *, BSTR))set)(owner, string)
                   : property->type == NUMBER ? ((HRESULT(WINAPI *)(IUnknown *, LONG))set)(owner, number_of(text))
                                              : ((HRESULT(WINAPI *)(IUnknown *, VARIANT_BOOL))set)(
                                                    owner, number_of(text) ? VARIANT_TRUE : VARIANT_FALSE);
  SysFreeString(string);
  IUnknown_Release(owner);
  return result;
}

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
      if ((item.vt != VT_DISPATCH && item.vt != VT_UNKNOWN) || !same(read_property(item.punkVal, &PROPERTIES[0]), name))
        continue;
      Fields rule = {0};
      for (UINT index = 0; index < ARRAYSIZE(PROPERTIES); index++) {
        PUT(&rule, read_property(item.punkVal, &PROPERTIES[index]));
      }
      put_step(steps, ADD, row, rule.text);
    }
    IEnumVARIANT_Release(each);
  }
  if (list) IUnknown_Release(list);
  if (rules) INetFwRules_Release(rules);
  return each != NULL;
}

static Text authored_value(const Rows *row, Text column) {
  Text value = formatted_cell(row, column);
  // WiX 5 writes this for a number that is not given.
  if (*value && !same(value, L"-2147483648")) return value;
  if (same(column, FirewallException_Enabled)) return L"1";
  if (same(column, FirewallException_Direction)) return decimal(NET_FW_RULE_DIR_IN);
  if (same(column, FirewallException_Profile)) return decimal(NET_FW_PROFILE2_ALL);
  // Before WiX 5, every program's inbound rule lets traffic through NAT.
  BOOL traverses = same(column, FirewallException_EdgeTraversal) && !has_wix5_names() &&
                   *cell(row, FirewallException_Program) &&
                   number_of(cell(row, FirewallException_Direction)) != NET_FW_RULE_DIR_OUT;
  return traverses ? L"1" : L"";
}

// Empty if properties have left the rule without a name, or without everything that was to narrow it.
static Text authored_rule(const Rows *row) {
  Text narrowing = JOIN(cell(row, FirewallException_Program), cell(row, FirewallException_Port),
                        cell(row, FirewallException_RemotePort), cell(row, FirewallException_ServiceName));
  if (!*formatted_cell(row, FirewallException_Name) || (*narrowing && !*format(narrowing))) return L"";
  Fields rule = {0};
  for (UINT index = 0; index < ARRAYSIZE(PROPERTIES); index++) {
    PUT(&rule, authored_value(row, PROPERTIES[index].column));
  }
  return rule.text;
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
    put_step(&removals, REMOVE_ONE, &rows, L"");
    if (installing) put_step(&additions, ADD, &rows, authored_rule(&rows));
    if (put_restoring_steps(&undo, &rows)) continue;
    put_step(&undo, REMOVE_ONE, &rows, L"");
    if (change != INSTALLING) put_step(&undo, ADD, &rows, authored_rule(&rows));
  }
  if (SUCCEEDED(com)) CoUninitialize();
  if (!removals.text) return;
  defer(action_id(L"Wix", prefix, JOIN(L"RollbackFirewallExceptions", phase)), undo.text);
  defer(action_id(L"Wix", prefix, JOIN(L"ExecFirewallExceptions", phase)), JOIN(removals.text, additions.text));
}

ACTION(SchedFirewallExceptionsInstall) { schedule_rules(TRUE, L"Install"); }
ACTION(SchedFirewallExceptionsUninstall) { schedule_rules(FALSE, L"Uninstall"); }

static HRESULT add_rule(INetFwRules *rules, Text values) {
  INetFwRule *rule;
  if (!*values) return E_INVALIDARG;
  HRESULT result = CoCreateInstance(&CLSID_NetFwRule, NULL, CLSCTX_INPROC_SERVER, &IID_INetFwRule, (void **)&rule);
  if (FAILED(result)) return result;
  for (UINT index = 0; index < ARRAYSIZE(PROPERTIES) && SUCCEEDED(result); index++) {
    Text text = take(&values), column = PROPERTIES[index].column;
    // "*" is the default for ports, and is refused unless the protocol has ports.
    if (!*text ||
        (same(text, L"*") && (same(column, FirewallException_Port) || same(column, FirewallException_RemotePort))))
      continue;
    result = unless_pretended(write_property((IUnknown *)rule, &PROPERTIES[index], text));
    if (FAILED(result)) log_line(JOIN(L"The firewall refuses the rule's ", column));
  }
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

ACTION(ExecFirewallExceptions) {
  HRESULT com = CoInitializeEx(NULL, COINIT_APARTMENTTHREADED);
  INetFwRules *rules = NULL;
  HRESULT opened = open_rules(&rules);
  for (Text data = property(L"CustomActionData"); *data && !outcome;) {
    Text verb = take(&data), ignored = take(&data), row = take(&data), name = take(&data), rule = take(&data);
    HRESULT result = FAILED(opened)    ? opened
                     : same(verb, ADD) ? add_rule(rules, rule)
                                       : remove_rules(rules, name, same(verb, REMOVE_ALL));
    if (SUCCEEDED(result)) continue;
    Text what = JOIN(L"Cannot ", verb, L" the rule ", row);
    if (number_of(ignored) || SUCCEEDED(unless_pretended(result)) || MsiGetMode(session, MSIRUNMODE_ROLLBACK))
      log_error(what, result);
    else
      fail(what, result);
  }
  if (rules) INetFwRules_Release(rules);
  if (SUCCEEDED(com)) CoUninitialize();
}
