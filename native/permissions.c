// util:PermissionEx: sets one account's entries in an access list and keeps the rest, which the lock tables cannot.
// The subject is the object's type, its name and the account. The state is each entry's type, flags and rights.
#include "links.h"
#include "machine.h"
#include "planted.h"
#include "settings.h"
#include <aclapi.h>
#include <sddl.h>

enum { INHERITABLE = 1, CANNOT_SET = 25521 };
enum {
  SERVICE_BASICS = SERVICE_QUERY_CONFIG | SERVICE_QUERY_STATUS | SERVICE_ENUMERATE_DEPENDENTS | SERVICE_INTERROGATE
};

// An elevated action's own HKCU is the system's, so the user's keys are reached through HKEY_USERS.
static Text registry_path(Text id) {
  int root = number_of(look_up(L"Registry", L"Root", id));
  Text key = format(look_up(L"Registry", L"Key", id)), user = JOIN(L"USERS\\", property(L"UserSID"), L"\\");
  Text either = *property(L"ALLUSERS") ? L"MACHINE\\" : user;
  switch (root) {
    case msidbRegistryRootClassesRoot: return JOIN(either, L"Software\\Classes\\", key);
    case msidbRegistryRootCurrentUser: return JOIN(user, key);
    case msidbRegistryRootLocalMachine: return JOIN(L"MACHINE\\", key);
    case msidbRegistryRootUsers: return JOIN(L"USERS\\", key);
    default: return JOIN(either, key);
  }
}

static BOOL describe(const Rows *row, Text *subject, Text *state) {
  BOOL wide = component_is_64_bit(row);
  // WiX v3 has one action for 32-bit components and one for 64-bit ones.
  if (is_v3() && wide == acts_as_32_bit()) return FALSE;
  Text table = cell(row, SecureObject_Table), id = cell(row, SecureObject_SecureObject),
       attributes = cell(row, SecureObject_Attributes), name;
  BOOL inheritable = *attributes ? number_of(attributes) & INHERITABLE : same(table, L"CreateFolder");
  DWORD type = SE_FILE_OBJECT, flags = 0, rights = number_of(cell(row, SecureObject_Permission));
  if (same(table, L"File")) {
    name = format(JOIN(L"[#", id, L"]"));
  } else if (same(table, L"CreateFolder")) {
    name = target_path(id);
    flags = inheritable ? CONTAINER_INHERIT_ACE | OBJECT_INHERIT_ACE : 0;
  } else if (same(table, L"Registry")) {
    name = registry_path(id);
    type = wide ? SE_REGISTRY_KEY : SE_REGISTRY_WOW64_32KEY;
    flags = inheritable ? CONTAINER_INHERIT_ACE : 0;
  } else {
    name = format(look_up(L"ServiceInstall", L"Name", id));
    type = SE_SERVICE;
    rights |= SERVICE_BASICS;
  }
  Text domain = formatted_cell(row, SecureObject_Domain), user = formatted_cell(row, SecureObject_User);
  Fields object = {0}, entry = {0};
  PUT(&object, decimal(type), name, *domain && *user ? JOIN(domain, L"\\", user) : user);
  PUT(&entry, decimal(ACCESS_ALLOWED_ACE_TYPE), decimal(flags), decimal(rights));
  *subject = object.text;
  *state = entry.text;
  return TRUE;
}

// Accounts such as NT SERVICE\name exist only once the script runs, and may be gone at uninstall.
static DWORD resolve_account(Text *subject) {
  Text rest = *subject, type = take(&rest), name = take(&rest);
  PSID sid = sid_of_account(take(&rest));
  WCHAR *digits;
  if (!sid || !ConvertSidToStringSidW(sid, &digits)) return ERROR_NONE_MAPPED;
  Fields resolved = {0};
  PUT(&resolved, type, name, digits);
  LocalFree(digits);
  *subject = resolved.text;
  return ERROR_SUCCESS;
}

typedef struct {
  SE_OBJECT_TYPE type;
  WCHAR *name;
  HANDLE handle;  // Of a file, a folder or a key.
  PSID sid;
  PSECURITY_DESCRIPTOR descriptor;
  ACL *list;  // NULL where everybody may do everything, as on FAT.
} Secured;

// Keys are opened here because no name means the 64-bit view to a 32-bit process.
static DWORD open_key(Secured *object, DWORD access) {
  HKEY root = starts_with(object->name, L"MACHINE") ? HKEY_LOCAL_MACHINE : HKEY_USERS;
  Text path = find(object->name, L'\\');
  if (!*path || !path[1]) return ERROR_BAD_PATHNAME;
  REGSAM view = object->type == SE_REGISTRY_KEY ? KEY_WOW64_64KEY : KEY_WOW64_32KEY;
  object->type = SE_REGISTRY_KEY;
  if (key_lies_behind_link(root, path + 1, view)) return ERROR_STOPPED_ON_SYMLINK;
  return RegOpenKeyExW(root, path + 1, 0, KEY_READ | access | view, (HKEY *)&object->handle);
}

static DWORD open_secured(Text subject, DWORD access, Secured *object) {
  object->type = number_of(take(&subject));
  object->name = JOIN(take(&subject));
  if (!ConvertStringSidToSidW(take(&subject), &object->sid)) return GetLastError();
  if (object->type == SE_SERVICE) {
    return GetNamedSecurityInfoW(object->name, object->type, DACL_SECURITY_INFORMATION, NULL, NULL, &object->list, NULL,
                                 &object->descriptor);
  }
  DWORD code = object->type == SE_FILE_OBJECT ? open_unplanted(object->name, READ_CONTROL | access, &object->handle)
                                              : open_key(object, access);
  if (code) object->handle = NULL;
  return code ? code
              : GetSecurityInfo(object->handle, object->type, DACL_SECURITY_INFORMATION, NULL, NULL, &object->list,
                                NULL, &object->descriptor);
}

static void close_secured(Secured *object) {
  if (object->handle && object->type == SE_REGISTRY_KEY) RegCloseKey(object->handle);
  if (object->handle && object->type == SE_FILE_OBJECT) CloseHandle(object->handle);
  LocalFree(object->sid);
  LocalFree(object->descriptor);
}

// Allowing and denying entries have one layout.
static BOOL is_own_entry(const Secured *object, ACCESS_ALLOWED_ACE *entry) {
  return entry->Header.AceType <= ACCESS_DENIED_ACE_TYPE && !(entry->Header.AceFlags & INHERITED_ACE) &&
         EqualSid(&entry->SidStart, object->sid);
}

static DWORD read_entries(Text subject, Text *state) {
  Secured object = {0};
  Fields entries = {0};
  ACCESS_ALLOWED_ACE *entry;
  DWORD code = open_secured(subject, 0, &object);
  for (DWORD index = 0; !code && object.list && GetAce(object.list, index, (void **)&entry); index++) {
    if (!is_own_entry(&object, entry)) continue;
    PUT(&entries, decimal(entry->Header.AceType), decimal(entry->Header.AceFlags), decimal(entry->Mask));
  }
  close_secured(&object);
  *state = entries.text ? entries.text : L"";
  return code;
}

static BOOL add_entries(ACL *list, const Secured *object, Text state, DWORD wanted_type) {
  while (*state) {
    DWORD type = number_of(take(&state)), flags = number_of(take(&state)), rights = number_of(take(&state));
    if (type != wanted_type) continue;
    if (!(type == ACCESS_DENIED_ACE_TYPE ? AddAccessDeniedAceEx : AddAccessAllowedAceEx)(list, ACL_REVISION, flags,
                                                                                         rights, object->sid))
      return FALSE;
  }
  return TRUE;
}

static BOOL copy_other_entries(ACL *list, const Secured *object, BYTE inherited) {
  ACCESS_ALLOWED_ACE *entry;
  for (DWORD index = 0; GetAce(object->list, index, (void **)&entry); index++) {
    if ((entry->Header.AceFlags & INHERITED_ACE) != inherited || is_own_entry(object, entry)) continue;
    if (!AddAce(list, object->list->AclRevision, MAXDWORD, entry, entry->Header.AceSize)) return FALSE;
  }
  return TRUE;
}

// Windows expects denials first and inherited entries last.
static DWORD replace_entries(const Secured *object, Text state) {
  enum { LARGEST_LIST = 0xFFFC };
  ACL *list = allocate(LARGEST_LIST);
  SECURITY_DESCRIPTOR_CONTROL control;
  DWORD revision;
  ACL_SIZE_INFORMATION size;
  if (!InitializeAcl(list, LARGEST_LIST, object->list->AclRevision) ||
      !add_entries(list, object, state, ACCESS_DENIED_ACE_TYPE) || !copy_other_entries(list, object, 0) ||
      !add_entries(list, object, state, ACCESS_ALLOWED_ACE_TYPE) || !copy_other_entries(list, object, INHERITED_ACE) ||
      !GetAclInformation(list, &size, sizeof size, AclSizeInformation) ||
      !GetSecurityDescriptorControl(object->descriptor, &control, &revision)) {
    return GetLastError();
  }
  list->AclSize = size.AclBytesInUse;
  SECURITY_INFORMATION parts =
      DACL_SECURITY_INFORMATION | (control & SE_DACL_PROTECTED ? PROTECTED_DACL_SECURITY_INFORMATION : 0);
  return object->handle ? SetSecurityInfo(object->handle, object->type, parts, NULL, NULL, list, NULL)
                        : SetNamedSecurityInfoW(object->name, object->type, parts, NULL, NULL, list, NULL);
}

static DWORD write_entries(Text subject, Text state) {
  Secured object = {0};
  DWORD code = open_secured(subject, WRITE_DAC, &object);
  if (!code && object.list) code = replace_entries(&object, state);
  close_secured(&object);
  return code;
}

static const Setting PERMISSIONS = {L"permissions ", CANNOT_SET, SecureObject_SecureObject, describe, resolve_account,
                                    read_entries, write_entries};

static Rows secure_rows(void) { return extension_rows(SecureObject_V3_TABLE, SecureObject_V4_TABLE, L""); }
static Text rollback_action(void) { return action_id(L"", L"Wix4", L"ExecSecureObjectsRollback"); }
static Text exec_action(void) { return action_id(L"", L"Wix4", L"ExecSecureObjects"); }

ACTION(SchedSecureObjectsRollback) { schedule_releases(&PERMISSIONS, secure_rows(), rollback_action(), exec_action()); }
ACTION(SchedSecureObjects) { schedule_settings(&PERMISSIONS, secure_rows(), rollback_action(), exec_action()); }
ACTION(ExecSecureObjects) { change_settings(&PERMISSIONS); }
ACTION(ExecSecureObjectsRollback) { change_settings(&PERMISSIONS); }
