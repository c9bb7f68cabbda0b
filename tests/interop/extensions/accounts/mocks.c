// Stands in for Windows' users, groups, rights and shares, and for lodctr. Each thing is one line of
// C:\wick-mocks\accounts: its key, "=", and its fields. The domain CORP has the server DC; this computer is ".".
#include "../stand-ins.h"
#include <dsgetdc.h>
#include <lm.h>
#include <ntsecapi.h>
#include <sddl.h>

#define KEY(...) key_of((Text[]){__VA_ARGS__, NULL})
static Text key_of(const Text *parts) {
  Text key = *parts++;
  while (*parts) key = JOIN(key, L"|", *parts++);
  return key;
}

static Text get(Text key) {
  for (Text rest = load(L"accounts"); *rest;) {
    Text line = until(&rest, L'\n');
    if (same(until(&line, L'='), key)) return line;
  }
  return NULL;
}

// Removes the line for a null.
static DWORD set(Text key, Text fields) {
  Text kept = L"";
  for (Text rest = load(L"accounts"); *rest;) {
    Text line = until(&rest, L'\n');
    if (!starts_with(line, JOIN(key, L"="))) kept = JOIN(kept, line, L"\n");
  }
  return save(L"accounts", fields ? JOIN(kept, key, L"=", fields, L"\n") : kept) ? NERR_Success : ERROR_WRITE_FAULT;
}

static DWORD remove_key(Text key, DWORD if_absent) { return get(key) ? set(key, NULL) : if_absent; }
static Text on(Text server) { return !server ? L"." : same(server, L"\\\\DC") ? L"CORP" : L"unknown"; }

static Text new_sid(void) {
  Text count = decimal(number_of(load(L"count")) + 1);
  save(L"count", count);
  return JOIN(L"S-1-5-21-1-2-3-200", count);
}

static Text text_of(PSID sid) {
  WCHAR *text;
  return ConvertSidToStringSidW(sid, &text) ? text : L"invalid";
}

static void *buffer(DWORD size, void **out) {
  NetApiBufferAllocate(size, out);
  return memset(*out, 0, size);
}

static DWORD WINAPI find_controller(UNUSED Text computer, Text domain, UNUSED GUID *id, UNUSED Text site,
                                    UNUSED ULONG flags, void **out) {
  if (!same(domain, L"CORP")) return ERROR_NO_SUCH_DOMAIN;
  ((DOMAIN_CONTROLLER_INFOW *)buffer(sizeof(DOMAIN_CONTROLLER_INFOW), out))->DomainControllerName = L"\\\\DC";
  return NERR_Success;
}

static BOOL WINAPI look_up_name(UNUSED Text system, Text name, PSID out, DWORD *size, UNUSED WCHAR *domain,
                                UNUSED DWORD *length, UNUSED SID_NAME_USE *use) {
  Text where = starts_with(name, L"CORP\\") ? L"CORP" : L".";
  if (*find(name, L'\\')) name = find(name, L'\\') + 1;
  Text fields = get(KEY(L"user", where, name)) ?: get(KEY(L"group", where, name));
  PSID sid;
  return fields && ConvertStringSidToSidW(until(&fields, L'|'), &sid) && CopySid(*size, out, sid);
}

// A user is "SID|password|flags|comment|expired".
enum { ID, PASSWORD, FLAGS, COMMENT, EXPIRED, USER_FIELDS };

static Text field(Text fields, int index) {
  while (index-- > 0) until(&fields, L'|');
  return until(&fields, L'|');
}

static DWORD WINAPI add_user(Text server, DWORD level, USER_INFO_1 *user, UNUSED DWORD *wrong) {
  Text key = KEY(L"user", on(server), user->usri1_name);
  if (level != 1 || user->usri1_priv != USER_PRIV_USER || !(user->usri1_flags & UF_SCRIPT)) return ERROR_INVALID_PARAMETER;
  if (get(key)) return NERR_UserExists;
  // An empty password passes, as it does on most machines outside a domain.
  if (*user->usri1_password && lstrlenW(user->usri1_password) < 4) return NERR_PasswordTooShort;
  return set(key, KEY(new_sid(), user->usri1_password, decimal(user->usri1_flags), JOIN(user->usri1_comment), L"0"));
}

// Level 4 starts as levels 0 and 1 do.
static DWORD WINAPI get_user(Text server, Text name, DWORD level, void **out) {
  Text fields = get(KEY(L"user", on(server), name));
  if (!fields) return NERR_UserNotFound;
  USER_INFO_4 *user = buffer(sizeof *user, out);
  user->usri4_flags = number_of(field(fields, FLAGS));
  user->usri4_comment = JOIN(field(fields, COMMENT));
  return level <= 1 || level == 4 ? NERR_Success : ERROR_INVALID_LEVEL;
}

static DWORD WINAPI set_user(Text server, Text name, DWORD level, void *info, UNUSED DWORD *wrong) {
  Text key = KEY(L"user", on(server), name), line = get(key), fields[USER_FIELDS + 1] = {0};
  if (!line) return NERR_UserNotFound;
  for (int index = 0; index < USER_FIELDS; index++) fields[index] = field(line, index);
  switch (level) {
    case 1:
      fields[PASSWORD] = ((USER_INFO_1 *)info)->usri1_password ?: fields[PASSWORD];
      fields[FLAGS] = decimal(((USER_INFO_1 *)info)->usri1_flags);
      break;
    case 4: fields[EXPIRED] = decimal(((USER_INFO_4 *)info)->usri4_password_expired); break;
    case 1003: fields[PASSWORD] = *(Text *)info; break;
    case 1007: fields[COMMENT] = *(Text *)info; break;
    case 1008: fields[FLAGS] = decimal(*(DWORD *)info); break;
    default: return ERROR_INVALID_LEVEL;
  }
  return set(key, key_of(fields));
}

// Unlike Windows these two leave an account's memberships, so that a test sees whether they were removed.
static DWORD WINAPI delete_user(Text server, Text name) {
  return remove_key(KEY(L"user", on(server), name), NERR_UserNotFound);
}

static DWORD WINAPI delete_group(Text server, Text name) {
  return remove_key(KEY(L"group", on(server), name), NERR_GroupNotFound);
}

// A group is "SID|comment". One whose comment is "global" is a domain's global group.
static BOOL is_group(Text server, Text name, BOOL global) {
  Text fields = get(KEY(L"group", on(server), name));
  return fields && same(field(fields, 1), L"global") == global;
}

static DWORD WINAPI add_group(Text server, UNUSED DWORD level, LOCALGROUP_INFO_1 *group, UNUSED DWORD *wrong) {
  Text key = KEY(L"group", on(server), group->lgrpi1_name);
  return get(key) ? ERROR_ALIAS_EXISTS : set(key, KEY(new_sid(), group->lgrpi1_comment));
}

static DWORD WINAPI get_group(Text server, Text name, UNUSED DWORD level, void **out) {
  if (!is_group(server, name, FALSE)) return NERR_GroupNotFound;
  LOCALGROUP_INFO_1 *group = buffer(sizeof *group, out);
  group->lgrpi1_comment = JOIN(field(get(KEY(L"group", on(server), name)), 1));
  return NERR_Success;
}

static DWORD WINAPI set_group(Text server, Text name, DWORD level, Text *comment, UNUSED DWORD *wrong) {
  Text key = KEY(L"group", on(server), name);
  return level == 1002 && get(key) ? set(key, KEY(field(get(key), ID), *comment)) : ERROR_INVALID_PARAMETER;
}

// Level 0 has a SID, and level 3 a name.
static Text member_key(Text server, Text group, DWORD level, void **member) {
  DWORD size = SECURITY_MAX_SID_SIZE;
  PSID sid = level == 0 ? *member : allocate(size);
  if (level != 0) look_up_name(NULL, *member, sid, &size, NULL, NULL, NULL);
  return KEY(L"member", on(server), group, text_of(sid));
}

static DWORD WINAPI add_member(Text server, Text group, DWORD level, void **member, UNUSED DWORD count) {
  Text key = member_key(server, group, level, member);
  return !is_group(server, group, FALSE) ? NERR_GroupNotFound : get(key) ? ERROR_MEMBER_IN_ALIAS : set(key, L"");
}

static DWORD WINAPI remove_member(Text server, Text group, DWORD level, void **member, UNUSED DWORD count) {
  if (is_group(server, group, TRUE)) return NERR_GroupNotFound;
  return remove_key(member_key(server, group, level, member), ERROR_MEMBER_NOT_IN_ALIAS);
}

static Text global_member(Text server, Text group, Text user) {
  return KEY(L"member", on(server), group, field(get(KEY(L"user", on(server), user)) ?: L"", ID));
}

static DWORD WINAPI add_global_member(Text server, Text group, Text user) {
  Text key = global_member(server, group, user);
  return !is_group(server, group, TRUE) ? NERR_GroupNotFound : get(key) ? NERR_UserInGroup : set(key, L"");
}

static DWORD WINAPI remove_global_member(Text server, Text group, Text user) {
  return remove_key(global_member(server, group, user), NERR_UserNotInGroup);
}

static const NTSTATUS NAME_NOT_FOUND = 0xC0000034;

static Text right_key(PSID sid, LSA_UNICODE_STRING *right) {
  return KEY(L"right", text_of(sid), slice(right->Buffer, right->Length / sizeof(WCHAR)));
}

static NTSTATUS WINAPI list_rights(UNUSED LSA_HANDLE policy, PSID sid, LSA_UNICODE_STRING **out, ULONG *count) {
  *out = allocate(8 * sizeof **out);
  *count = 0;
  Text prefix = KEY(L"right", text_of(sid), L"");
  for (Text rest = load(L"accounts"); *rest;) {
    Text line = until(&rest, L'\n');
    if (!starts_with(line, prefix)) continue;
    line += lstrlenW(prefix);
    USHORT size = (find(line, L'=') - line) * sizeof(WCHAR);
    (*out)[(*count)++] = (LSA_UNICODE_STRING){size, size, JOIN(line)};
  }
  return *count ? 0 : NAME_NOT_FOUND;
}

static NTSTATUS WINAPI add_right(UNUSED LSA_HANDLE policy, PSID sid, LSA_UNICODE_STRING *right, UNUSED ULONG count) {
  return set(right_key(sid, right), L"");
}

static NTSTATUS WINAPI remove_right(UNUSED LSA_HANDLE policy, PSID sid, BOOLEAN all, LSA_UNICODE_STRING *right,
                                    UNUSED ULONG count) {
  return all ? NAME_NOT_FOUND : (NTSTATUS)set(right_key(sid, right), NULL);
}

// A share is "folder|remark|limit|access list". As on Windows, its folder cannot be changed.
static DWORD save_share(Text name, Text folder, SHARE_INFO_502 *share) {
  WCHAR *list;
  if (!ConvertSecurityDescriptorToStringSecurityDescriptorW(share->shi502_security_descriptor, SDDL_REVISION_1,
                                                            DACL_SECURITY_INFORMATION, &list, NULL)) {
    return ERROR_INVALID_PARAMETER;
  }
  return set(KEY(L"share", name), KEY(folder, share->shi502_remark, decimal(share->shi502_max_uses), list));
}

static DWORD WINAPI add_share(UNUSED Text server, UNUSED DWORD level, SHARE_INFO_502 *share, UNUSED DWORD *wrong) {
  if (get(KEY(L"share", share->shi502_netname))) return NERR_DuplicateShare;
  return save_share(share->shi502_netname, share->shi502_path, share);
}

static DWORD WINAPI set_share(UNUSED Text server, Text name, UNUSED DWORD level, SHARE_INFO_502 *share,
                              UNUSED DWORD *wrong) {
  Text fields = get(KEY(L"share", name));
  return fields ? save_share(name, until(&fields, L'|'), share) : NERR_NetNameNotFound;
}

static DWORD WINAPI get_share(UNUSED Text server, Text name, UNUSED DWORD level, void **out) {
  Text fields = get(KEY(L"share", name));
  if (!fields) return NERR_NetNameNotFound;
  SHARE_INFO_502 *share = buffer(sizeof *share, out);
  share->shi502_path = until(&fields, L'|');
  share->shi502_remark = until(&fields, L'|');
  share->shi502_max_uses = read_number(&fields);
  ConvertStringSecurityDescriptorToSecurityDescriptorW(fields, SDDL_REVISION_1, &share->shi502_security_descriptor, NULL);
  return NERR_Success;
}

static DWORD WINAPI delete_share(UNUSED Text server, Text name, UNUSED DWORD reserved) {
  return remove_key(KEY(L"share", name), NERR_NetNameNotFound);
}

static Text quoted_in(Text command) {
  until(&command, L'"');
  return until(&command, L'"');
}

static Text performance_key(Text name) { return JOIN(L"SYSTEM\\CurrentControlSet\\Services\\", name, L"\\Performance"); }

// Counters are "the first counter's name|whether the symbol file is there". Like lodctr, this marks their key.
static DWORD WINAPI load_counters(Text command, UNUSED BOOL quiet) {
  Text file = quoted_in(command);
  WCHAR name[80], symbols[80], counter[80];
  GetPrivateProfileStringW(L"info", L"drivername", L"", name, ARRAYSIZE(name), file);
  GetPrivateProfileStringW(L"info", L"symbolfile", L"", symbols, ARRAYSIZE(symbols), file);
  GetPrivateProfileStringW(L"text", L"DEVICE_COUNTER_1_009_NAME", L"", counter, ARRAYSIZE(counter), file);
  if (get(KEY(L"counters", name))) return ERROR_ALREADY_EXISTS;
  // The user could have changed such a file.
  if (starts_with(file, L"C:\\users\\")) return ERROR_ACCESS_DENIED;
  DWORD first = 2;
  RegSetKeyValueW(HKEY_LOCAL_MACHINE, performance_key(name), L"First Counter", REG_DWORD, &first, sizeof first);
  BOOL found = GetFileAttributesW(JOIN(file, L"\\..\\", symbols)) != INVALID_FILE_ATTRIBUTES;
  return set(KEY(L"counters", name), KEY(counter, found ? L"symbols" : L"no symbols"));
}

static DWORD WINAPI unload_counters(Text command, UNUSED BOOL quiet) {
  RegDeleteKeyValueW(HKEY_LOCAL_MACHINE, performance_key(quoted_in(command)), L"First Counter");
  return remove_key(KEY(L"counters", quoted_in(command)), ERROR_BADKEY);
}

__declspec(dllexport) UINT WINAPI InstallMocks(MSIHANDLE session) {
  stay_loaded();
  replace(L"netapi32.dll", "DsGetDcNameW", find_controller);
  replace(L"netapi32.dll", "NetUserAdd", add_user);
  replace(L"netapi32.dll", "NetUserGetInfo", get_user);
  replace(L"netapi32.dll", "NetUserSetInfo", set_user);
  replace(L"netapi32.dll", "NetUserDel", delete_user);
  replace(L"netapi32.dll", "NetLocalGroupAdd", add_group);
  replace(L"netapi32.dll", "NetLocalGroupGetInfo", get_group);
  replace(L"netapi32.dll", "NetLocalGroupSetInfo", set_group);
  replace(L"netapi32.dll", "NetLocalGroupDel", delete_group);
  replace(L"netapi32.dll", "NetLocalGroupAddMembers", add_member);
  replace(L"netapi32.dll", "NetLocalGroupDelMembers", remove_member);
  replace(L"netapi32.dll", "NetGroupAddUser", add_global_member);
  replace(L"netapi32.dll", "NetGroupDelUser", remove_global_member);
  replace(L"netapi32.dll", "NetShareAdd", add_share);
  replace(L"netapi32.dll", "NetShareGetInfo", get_share);
  replace(L"netapi32.dll", "NetShareSetInfo", set_share);
  replace(L"netapi32.dll", "NetShareDel", delete_share);
  replace(L"advapi32.dll", "LookupAccountNameW", look_up_name);
  replace(L"advapi32.dll", "LsaEnumerateAccountRights", list_rights);
  replace(L"advapi32.dll", "LsaAddAccountRights", add_right);
  replace(L"advapi32.dll", "LsaRemoveAccountRights", remove_right);
  replace(L"loadperf.dll", "LoadPerfCounterTextStringsW", load_counters);
  replace(L"loadperf.dll", "UnloadPerfCounterTextStringsW", unload_counters);
  return session ? ERROR_SUCCESS : ERROR_INSTALL_FAILURE;
}
