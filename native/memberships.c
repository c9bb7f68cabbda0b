#include "memberships.h"
#include <ntsecapi.h>

static BOOL is_unknown_group(DWORD code) { return code == NERR_GroupNotFound || code == ERROR_NO_SUCH_ALIAS; }

// The details are the group, the member and the member's SID.
static DWORD change_membership(Text details, BOOL adds) {
  Account group = take_account(&details), member = take_account(&details);
  Text server = server_of(group), sid = take(&details);
  LOCALGROUP_MEMBERS_INFO_0 by_sid = {sid_from(sid)};
  LOCALGROUP_MEMBERS_INFO_3 by_name = {JOIN(spelled(member))};
  DWORD code = (adds ? NetLocalGroupAddMembers : NetLocalGroupDelMembers)(
      server, group.name, *sid ? 0 : 3, *sid ? (BYTE *)&by_sid : (BYTE *)&by_name, 1);
  // A domain's global group takes a bare name, which must not mean another account there.
  if (is_unknown_group(code) && *sid && same(sid, sid_text_of((Account){group.domain, member.name}))) {
    code = (adds ? NetGroupAddUser : NetGroupDelUser)(server, group.name, member.name);
  }
  return code == NERR_UserInGroup ? ERROR_MEMBER_IN_ALIAS : code;
}

static DWORD add_member(Text details) {
  DWORD code = change_membership(details, TRUE);
  return code == ERROR_MEMBER_IN_ALIAS ? ERROR_SUCCESS : code;
}

static DWORD remove_member(Text details) {
  DWORD code = change_membership(details, FALSE);
  return is_unknown_group(code) || code == ERROR_MEMBER_NOT_IN_ALIAS || code == NERR_UserNotInGroup ? ERROR_SUCCESS
                                                                                                    : code;
}

const Claimable MEMBERSHIP = {L"membership ", remove_member}, NESTING = {L"nesting ", remove_member, add_member};

DWORD join_group(const Claimable *kind, Account group, Account member, Text sid, Text owner) {
  Fields key = {0}, details = {0};
  PUT(&key, spelled(group), *sid ? sid : spelled(member));
  PUT(&details, group.domain, group.name, member.domain, member.name, sid);
  DWORD code = change_membership(details.text, TRUE);
  return code && code != ERROR_MEMBER_IN_ALIAS ? code : claim(kind, key.text, details.text, owner, !code);
}

static DWORD open_policy(LSA_HANDLE *policy) {
  LSA_OBJECT_ATTRIBUTES unused = {0};
  return LsaNtStatusToWinError(LsaOpenPolicy(NULL, &unused, POLICY_LOOKUP_NAMES | POLICY_CREATE_ACCOUNT, policy));
}

static LSA_UNICODE_STRING counted(Text text) {
  USHORT size = lstrlenW(text) * sizeof(WCHAR);
  return (LSA_UNICODE_STRING){size, size + sizeof(WCHAR), JOIN(text)};
}

static DWORD holds_right(LSA_HANDLE policy, PSID sid, Text right, BOOL *holds) {
  LSA_UNICODE_STRING *rights;
  ULONG count;
  *holds = FALSE;
  DWORD code = LsaNtStatusToWinError(LsaEnumerateAccountRights(policy, sid, &rights, &count));
  // An account without rights is not found.
  if (code) return code == ERROR_FILE_NOT_FOUND ? ERROR_SUCCESS : code;
  for (ULONG index = 0; index < count; index++) {
    if (same(slice(rights[index].Buffer, rights[index].Length / sizeof(WCHAR)), right)) *holds = TRUE;
  }
  LsaFreeMemory(rights);
  return ERROR_SUCCESS;
}

// The details are an empty domain, the right and the SID.
static DWORD revoke_right(Text details) {
  LSA_UNICODE_STRING right = counted(take_account(&details).name);
  LSA_HANDLE policy;
  DWORD code = open_policy(&policy);
  if (code) return code;
  code = LsaNtStatusToWinError(LsaRemoveAccountRights(policy, sid_from(take(&details)), FALSE, &right, 1));
  LsaClose(policy);
  return code == ERROR_FILE_NOT_FOUND ? ERROR_SUCCESS : code;
}

const Claimable LOGON_RIGHT = {L"right ", revoke_right};

DWORD grant_right(Text right, Text sid, Text owner) {
  LSA_HANDLE policy;
  DWORD code = *sid ? open_policy(&policy) : ERROR_NONE_MAPPED;
  if (code) return code;
  LSA_UNICODE_STRING name = counted(right);
  BOOL held;
  code = holds_right(policy, sid_from(sid), right, &held);
  if (!code && !held) code = LsaNtStatusToWinError(LsaAddAccountRights(policy, sid_from(sid), &name, 1));
  LsaClose(policy);
  Fields details = {0};
  PUT(&details, L"", right, sid);
  return code ? code : claim(&LOGON_RIGHT, details.text, details.text, owner, !held);
}
