// Links are told by handle, and each step is checked against the one before, so that swapping a folder does not help.
#include "links.h"
#include <aclapi.h>
#include <sddl.h>

// Any of these lets its holder make a link of a folder, point a link elsewhere, or move one.
static const DWORD REDIRECTING_RIGHTS =
    FILE_WRITE_DATA | FILE_WRITE_ATTRIBUTES | DELETE | WRITE_DAC | WRITE_OWNER | GENERIC_WRITE | GENERIC_ALL;
static const Text TRUSTED_INSTALLER = L"S-1-5-80-956008885-3418522649-1831038044-1853292631-2271478464";

BOOL is_elevated(void) {
  BYTE administrators[SECURITY_MAX_SID_SIZE];
  DWORD size = sizeof administrators;
  BOOL member;
  return !CreateWellKnownSid(WinBuiltinAdministratorsSid, NULL, administrators, &size) ||
         !CheckTokenMembership(NULL, administrators, &member) || member;
}

BOOL is_trusted(PSID account) {
  if (IsWellKnownSid(account, WinLocalSystemSid) || IsWellKnownSid(account, WinBuiltinAdministratorsSid)) return TRUE;
  WCHAR *text = NULL;
  BOOL trusted = ConvertSidToStringSidW(account, &text) && same(text, TRUSTED_INSTALLER);
  LocalFree(text);
  return trusted;
}

static BOOL only_trusted_may_change(HANDLE opened) {
  PSID owner;
  ACL *list;
  PSECURITY_DESCRIPTOR descriptor = NULL;
  BOOL trusted = !GetSecurityInfo(opened, SE_FILE_OBJECT, OWNER_SECURITY_INFORMATION | DACL_SECURITY_INFORMATION,
                                  &owner, NULL, &list, NULL, &descriptor) &&
                 owner && list && is_trusted(owner);
  ACCESS_ALLOWED_ACE *entry;
  for (DWORD index = 0; trusted && GetAce(list, index, (void **)&entry); index++) {
    if (entry->Header.AceType == ACCESS_DENIED_ACE_TYPE || (entry->Header.AceFlags & INHERIT_ONLY_ACE)) continue;
    trusted = !(entry->Mask & REDIRECTING_RIGHTS) ||
              (entry->Header.AceType == ACCESS_ALLOWED_ACE_TYPE && is_trusted(&entry->SidStart));
  }
  LocalFree(descriptor);
  return trusted;
}

BOOL is_link(HANDLE opened, Text path) {
  FILE_ATTRIBUTE_TAG_INFO info;
  // Folders of a cloud drive are reparse points too, and lead nowhere else.
  if (GetFileInformationByHandleEx(opened, FileAttributeTagInfo, &info, sizeof info) &&
      (info.FileAttributes & FILE_ATTRIBUTE_REPARSE_POINT)) {
    return IsReparseTagNameSurrogate(info.ReparseTag) != 0;
  }
  // Wine shows a link of its host only by name.
  return (GetFileAttributesW(path) & FILE_ATTRIBUTE_REPARSE_POINT) != 0;
}

static DWORD resolve_folder(Text path, Text *real_folder);

// The real name of where a link leads. Empty if an ordinary user could have chosen that.
static Text trusted_end(Text link, Text real_link) {
  Text end = volume_mounted_at(link);
  if (*end) return end;
  // With this right and no sharing of deletion, no other link can take the name until this one has been followed.
  HANDLE held = CreateFileW(link, READ_CONTROL | FILE_TRAVERSE, FILE_SHARE_READ | FILE_SHARE_WRITE, NULL, OPEN_EXISTING,
                            ITSELF, NULL);
  if (held == INVALID_HANDLE_VALUE) return L"";
  if (same(real_name(held), real_link) && only_trusted_may_change(held)) end = real_name_of(link);
  // A user may have planted a further link on the way. Windows has just reached the end, so this is no loop.
  Text target = *end ? link_target(held, link) : NULL;
  if (target && resolve_folder(JOIN(target, L"\\name"), &end) != ERROR_SUCCESS) end = L"";
  CloseHandle(held);
  return end;
}

// Whether Windows has reached a folder through no link. A 32-bit process leaves SysWOW64 for folders such as
// System32\drivers\etc, which are then where their path says. A folder of a DFS share may be on another server.
static BOOL is_plain_step(Text real_parent, Text real_folder, Text as_spelled) {
  static const Text NETWORK = L"\\Device\\Mup\\";
  return is_directly_in(real_parent, real_folder) || same(real_folder, as_spelled) ||
         (starts_with(real_parent, NETWORK) && starts_with(real_folder, NETWORK));
}

static Text full_path(Text path) {
  DWORD length = GetFullPathNameW(path, 0, NULL, NULL) + 1;
  WCHAR *full = allocate(length * sizeof(WCHAR));
  length = GetFullPathNameW(path, length, full, NULL);
  return slice(full, length - (length > 3 && full[length - 1] == L'\\'));
}

// Finds the real name of the folder that holds the path's last name. Gives an error number.
static DWORD resolve_folder(Text path, Text *real_folder) {
  Text full = full_path(path), end = find(full + 2, L'\\');
  if (full[0] == L'\\' && full[2] != L'?' && *end) end = find(end + 1, L'\\');
  if (full[0] == L'\\' && full[2] == L'?') end = find(end + 1, L'\\');
  if (!*end) return ERROR_BAD_PATHNAME;
  Text below_root = end, real_root = *real_folder = real_name_of(slice(full, end + 1 - full));
  if (!*real_root) return ERROR_PATH_NOT_FOUND;
  for (end = find(end + 1, L'\\'); *end; end = find(end + 1, L'\\')) {
    Text folder = slice(full, end - full);
    HANDLE opened = CreateFileW(folder, 0, SHARE_ALL, NULL, OPEN_EXISTING, ITSELF, NULL);
    if (opened == INVALID_HANDLE_VALUE) {
      BOOL absent = GetLastError() == ERROR_FILE_NOT_FOUND || GetLastError() == ERROR_PATH_NOT_FOUND;
      return absent ? ERROR_PATH_NOT_FOUND : ERROR_STOPPED_ON_SYMLINK;
    }
    Text name = real_name(opened), as_spelled = JOIN(real_root, slice(below_root, end - below_root));
    BOOL linked = is_link(opened, folder);
    CloseHandle(opened);
    if (!is_plain_step(*real_folder, name, as_spelled)) return ERROR_STOPPED_ON_SYMLINK;
    *real_folder = linked ? trusted_end(folder, name) : name;
    if (!**real_folder) return ERROR_STOPPED_ON_SYMLINK;
  }
  return ERROR_SUCCESS;
}

BOOL lies_behind_link(Text path) {
  Text folder;
  return is_elevated() && resolve_folder(path, &folder) == ERROR_STOPPED_ON_SYMLINK;
}

BOOL is_trusted_end(HANDLE opened, Text link) {
  Text end;
  return resolve_folder(JOIN(link, L"\\name"), &end) == ERROR_SUCCESS && same(real_name(opened), end);
}

DWORD discard_file(HANDLE file) {
  FILE_DISPOSITION_INFO deletion = {TRUE};
  return SetFileInformationByHandle(file, FileDispositionInfo, &deletion, sizeof deletion) ? ERROR_SUCCESS
                                                                                           : GetLastError();
}

HANDLE open_guarded(Text path, DWORD access, DWORD sharing, DWORD disposition) {
  BOOL creating = disposition == CREATE_NEW;
  DWORD flags = creating ? FILE_FLAG_OPEN_REPARSE_POINT : ITSELF;
  if (!is_elevated()) return CreateFileW(path, access, sharing, NULL, disposition, flags, NULL);
  Text folder;
  DWORD code = resolve_folder(path, &folder);
  if (code == ERROR_SUCCESS) {
    HANDLE opened = CreateFileW(path, access | (creating ? DELETE : 0), sharing, NULL, disposition, flags, NULL);
    if (opened == INVALID_HANDLE_VALUE || is_directly_in(folder, real_name(opened))) return opened;
    // A folder has become a link since it was looked at.
    if (creating) discard_file(opened);
    CloseHandle(opened);
    code = ERROR_STOPPED_ON_SYMLINK;
  }
  SetLastError(code);
  return INVALID_HANDLE_VALUE;
}

BOOL delete_guarded(Text path) {
  HANDLE opened = open_guarded(path, DELETE, SHARE_ALL, OPEN_EXISTING);
  if (opened == INVALID_HANDLE_VALUE) return FALSE;
  BOOL deleted = discard_file(opened) == ERROR_SUCCESS;
  CloseHandle(opened);
  return deleted;
}

Text target_path(Text directory) {
  WCHAR none = 0;
  DWORD length = 0;
  if (MsiGetTargetPathW(session, directory, &none, &length) != ERROR_MORE_DATA) return L"";
  WCHAR *path = allocate(++length * sizeof(WCHAR));
  return MsiGetTargetPathW(session, directory, path, &length) == ERROR_SUCCESS ? path : L"";
}
