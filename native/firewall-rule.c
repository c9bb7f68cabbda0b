// The properties of a firewall rule: from a row, from the firewall, and back to it.
#include "firewall-rule.h"
#include <stddef.h>

typedef enum { STRING, NUMBER, TRUTH, NAMES } Type;
typedef struct {
  Text column;
  Type type;
  SIZE_T getter, setter;
} RuleProperty;

// Each interface's methods start with those of the one before. The protocol must be set before the ports.
#define PROPERTY(column, type, name) \
  { column, type, offsetof(INetFwRule3Vtbl, get_##name), offsetof(INetFwRule3Vtbl, put_##name) }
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
    PROPERTY(FirewallException_Interfaces, NAMES, Interfaces),
    PROPERTY(FirewallException_InterfaceTypes, STRING, InterfaceTypes),
    PROPERTY(FirewallException_Direction, NUMBER, Direction),
    PROPERTY(FirewallException_Profile, NUMBER, Profiles),
    PROPERTY(FirewallException_Grouping, STRING, Grouping),
    PROPERTY(FirewallException_Action, NUMBER, Action),
    PROPERTY(FirewallException_Enabled, TRUTH, Enabled),
    PROPERTY(FirewallException_EdgeTraversal, NUMBER, EdgeTraversalOptions),
    PROPERTY(FirewallException_LocalAppPackageId, STRING, LocalAppPackageId),
    PROPERTY(FirewallException_LocalUserOwner, STRING, LocalUserOwner),
    PROPERTY(FirewallException_LocalUserAuthorizedList, STRING, LocalUserAuthorizedList),
    PROPERTY(FirewallException_RemoteUserAuthorizedList, STRING, RemoteUserAuthorizedList),
    PROPERTY(FirewallException_RemoteMachineAuthorizedList, STRING, RemoteMachineAuthorizedList),
    PROPERTY(FirewallException_SecureFlags, NUMBER, SecureFlags),
};

// The interface that has the property, and the method at `offset`. NULL if the rule lacks that interface.
static void *method_of(IUnknown *rule, SIZE_T offset, IUnknown **owner) {
  REFIID id = offset < sizeof(INetFwRuleVtbl)    ? &IID_INetFwRule
              : offset < sizeof(INetFwRule2Vtbl) ? &IID_INetFwRule2
                                                 : &IID_INetFwRule3;
  if (FAILED(IUnknown_QueryInterface(rule, id, (void **)owner))) return NULL;
  return *(void **)((BYTE *)(*owner)->lpVtbl + offset);
}

// Interfaces are an array of their names. As text they are parted by "|", which no name may hold.
static Text names_as_text(VARIANT *names) {
  Text text = L"";
  LONG first = 0, last = -1;
  if (names->vt == (VT_ARRAY | VT_VARIANT) && SUCCEEDED(SafeArrayGetLBound(names->parray, 1, &first))) {
    SafeArrayGetUBound(names->parray, 1, &last);
  }
  for (LONG index = first; index <= last; index++) {
    VARIANT name = {0};
    SafeArrayGetElement(names->parray, &index, &name);
    if (name.vt == VT_BSTR) text = JOIN(text, *text ? L"|" : L"", name.bstrVal);
    VariantClear(&name);
  }
  VariantClear(names);
  return text;
}

static VARIANT names_as_array(Text text) {
  Fields names = {0};
  LONG count = 0;
  for (Text end; *text; text = *end ? end + 1 : end) {
    end = find(text, L'|');
    if (end == text) continue;
    PUT(&names, slice(text, end - text));
    count++;
  }
  if (count == 0) return (VARIANT){0};
  SAFEARRAY *array = SafeArrayCreateVector(VT_VARIANT, 0, count);
  Text rest = names.text;
  for (LONG index = 0; index < count; index++) {
    VARIANT name = {.vt = VT_BSTR, .bstrVal = SysAllocString(take(&rest))};
    SafeArrayPutElement(array, &index, &name);
    VariantClear(&name);
  }
  return (VARIANT){.vt = VT_ARRAY | VT_VARIANT, .parray = array};
}

static Text read_property(IUnknown *rule, const RuleProperty *property) {
  IUnknown *owner;
  HRESULT(WINAPI * get)(IUnknown *, void *) = method_of(rule, property->getter, &owner);
  if (!get) return L"";
  union {
    VARIANT names;
    BSTR string;
    LONG number;
    VARIANT_BOOL truth;
  } value = {0};
  HRESULT result = get(owner, &value);
  IUnknown_Release(owner);
  if (FAILED(result)) return L"";
  if (property->type == NAMES) return names_as_text(&value.names);
  if (property->type != STRING) return decimal(property->type == NUMBER ? value.number : value.truth != 0);
  Text text = JOIN(value.string);
  SysFreeString(value.string);
  return text;
}

static HRESULT write_property(IUnknown *rule, const RuleProperty *property, Text text) {
  // A word that came from a [Property] must not be read as 0.
  BOOL is_number = property->type == NUMBER || property->type == TRUTH;
  if (is_number && !same(text, decimal(number_of(text)))) return E_INVALIDARG;
  IUnknown *owner;
  void *set = method_of(rule, property->setter, &owner);
  if (!set) return E_NOINTERFACE;
  HRESULT result;
  if (property->type == STRING) {
    BSTR string = SysAllocString(text);
    result = ((HRESULT(WINAPI *)(IUnknown *, BSTR))set)(owner, string);
    SysFreeString(string);
  } else if (property->type == NAMES) {
    VARIANT names = names_as_array(text);
    result = ((HRESULT(WINAPI *)(IUnknown *, VARIANT))set)(owner, names);
    VariantClear(&names);
  } else if (property->type == NUMBER) {
    result = ((HRESULT(WINAPI *)(IUnknown *, LONG))set)(owner, number_of(text));
  } else {
    result = ((HRESULT(WINAPI *)(IUnknown *, VARIANT_BOOL))set)(owner, number_of(text) ? VARIANT_TRUE : VARIANT_FALSE);
  }
  IUnknown_Release(owner);
  return result;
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
Text authored_rule(const Rows *row) {
  Text narrowing = JOIN(cell(row, FirewallException_Program), cell(row, FirewallException_Port),
                        cell(row, FirewallException_RemotePort), cell(row, FirewallException_ServiceName),
                        cell(row, FirewallException_LocalAppPackageId));
  if (!*formatted_cell(row, FirewallException_Name) || (*narrowing && !*format(narrowing))) return L"";
  Fields rule = {0};
  for (UINT index = 0; index < ARRAYSIZE(PROPERTIES); index++) {
    PUT(&rule, authored_value(row, PROPERTIES[index].column));
  }
  return rule.text;
}

Text rule_name(IUnknown *rule) { return read_property(rule, &PROPERTIES[0]); }

Text rule_values(IUnknown *rule) {
  Fields values = {0};
  for (UINT index = 0; index < ARRAYSIZE(PROPERTIES); index++) PUT(&values, read_property(rule, &PROPERTIES[index]));
  return values.text;
}

HRESULT fill_rule(IUnknown *rule, Text values) {
  for (UINT index = 0; index < ARRAYSIZE(PROPERTIES); index++) {
    Text text = take(&values), column = PROPERTIES[index].column;
    // "*" is the default for ports, and is refused unless the protocol has ports.
    BOOL is_ports = same(column, FirewallException_Port) || same(column, FirewallException_RemotePort);
    if (!*text || (is_ports && same(text, L"*"))) continue;
    HRESULT result = write_property(rule, &PROPERTIES[index], text);
    // Wine's rule keeps not even its name, and lacks the later interfaces. Where Windows lacks one, the rule would be
    // wider than its author meant.
    if (SUCCEEDED(result) || result == E_NOTIMPL || (result == E_NOINTERFACE && !*rule_name(rule))) continue;
    log_line(JOIN(L"The firewall refuses the rule's ", column));
    return result;
  }
  return S_OK;
}
