// util:FileShare. The subject is the share's name. The state is empty for no share; else it is the folder, the remark,
// the limit of users, an access list in SDDL, and the accounts with their rights if that list is empty.
#include "accounts.h"
#include "links.h"
#include "planted.h"
#include "settings.h"
#include <sddl.h>

enum { CANNOT_SHARE = 26301 };

// What a share without an access list amounts to.
static const Text OPEN_TO_ALL = L"D:(A;;FA;;;WD)";

static void put_permissions(Fields *state, Text share) {
  Rows rows =
      rows_where(FileSharePermissions_V3_TABLE, FileSharePermissions_V4_TABLE, FileSharePermissions_FileShare_, share);
  while (next_row(&rows)) {
    for (Rows user = user_rows(cell(&rows, FileSharePermissions_User_)); next_row(&user);) {
      Account account = account_in(&user);
      PUT(state, account.domain, account.name, cell(&rows, FileSharePermissions_Permissions));
    }
  }
}

static BOOL names_all_accounts(Text permissions) {
  for (; permissions && *permissions; take(&permissions)) {
    if (!*take_account(&permissions).name) return FALSE;
  }
  return TRUE;
}

static BOOL describe(const Rows *row, Text *subject, Text *state) {
  Fields share = {0}, permissions = {0};
  PUT(&share, without_final_backslash(target_path(cell(row, FileShare_Directory_))),
      formatted_cell(row, FileShare_Description), decimal(SHI_USES_UNLIMITED), L"");
  put_permissions(&permissions, row_key(row));
  *subject = formatted_cell(row, FileShare_ShareName);
  *state = JOIN(share.text, permissions.text);
  // A repair may lack the properties that named them.
  return component_change(row) != REINSTALLING || (**subject && names_all_accounts(permissions.text));
}

static DWORD read_share(Text name, Text *state) {
  SHARE_INFO_502 *share;
  *state = L"";
  DWORD code = NetShareGetInfo(NULL, JOIN(name), 502, (BYTE **)&share);
  if (code) return code == NERR_NetNameNotFound ? ERROR_SUCCESS : code;
  WCHAR *list = NULL;
  if (share->shi502_type != STYPE_DISKTREE) {
    // A printer, or one of Windows' own shares.
    code = NERR_DuplicateShare;
  } else if (share->shi502_security_descriptor &&
             !ConvertSecurityDescriptorToStringSecurityDescriptorW(share->shi502_security_descriptor, SDDL_REVISION_1,
                                                                   DACL_SECURITY_INFORMATION, &list, NULL)) {
    code = GetLastError();
  }
  Fields fields = {0};
  PUT(&fields, JOIN(share->shi502_path), JOIN(share->shi502_remark), decimal(share->shi502_max_uses),
      list && *list ? list : OPEN_TO_ALL);
  *state = fields.text;
  LocalFree(list);
  NetApiBufferFree(share);
  return code;
}

static DWORD list_of(Text permissions, Text *list) {
  for (*list = L"D:"; *permissions;) {
    Text sid = sid_text_of(take_account(&permissions));
    WCHAR rights[11];
    wsprintfW(rights, L"0x%lx", number_of(take(&permissions)));
    if (!*sid) return ERROR_NONE_MAPPED;
    *list = JOIN(*list, L"(A;OICI;", rights, L";;;", sid, L")");
  }
  return ERROR_SUCCESS;
}

static DWORD add_or_change(SHARE_INFO_502 *share) {
  Text present;
  DWORD code = read_share(share->shi502_netname, &present);
  if (code) return code;
  if (*present && same(take(&present), share->shi502_path)) {
    return NetShareSetInfo(NULL, share->shi502_netname, 502, (BYTE *)share, NULL);
  }
  HANDLE folder;
  code = open_unplanted(share->shi502_path, 0, &folder);
  if (code) return code;
  // A share cannot be moved to another folder.
  if (*present) code = NetShareDel(NULL, share->shi502_netname, 0);
  if (!code) code = NetShareAdd(NULL, 502, (BYTE *)share, NULL);
  CloseHandle(folder);
  return code;
}

static DWORD write_share(Text name, Text state) {
  if (!*state) {
    DWORD code = NetShareDel(NULL, JOIN(name), 0);
    return code == NERR_NetNameNotFound ? ERROR_SUCCESS : code;
  }
  SHARE_INFO_502 share = {.shi502_netname = JOIN(name), .shi502_type = STYPE_DISKTREE};
  share.shi502_path = JOIN(take(&state));
  share.shi502_remark = JOIN(take(&state));
  share.shi502_max_uses = number_of(take(&state));
  Text list = take(&state);
  DWORD code = *list ? ERROR_SUCCESS : list_of(state, &list);
  if (code) return code;
  if (!ConvertStringSecurityDescriptorToSecurityDescriptorW(list, SDDL_REVISION_1, &share.shi502_security_descriptor,
                                                            NULL)) {
    return GetLastError();
  }
  code = add_or_change(&share);
  LocalFree(share.shi502_security_descriptor);
  return code;
}

static const Setting SHARES = {L"share ", CANNOT_SHARE, FileShare_ShareName, describe, NULL, read_share, write_share};

static Rows share_rows(void) { return extension_rows(FileShare_V3_TABLE, FileShare_V4_TABLE, L""); }
static Text share_action(Text stem) { return action_id(L"", L"Wix4", stem); }

ACTION(ConfigureSmbInstall) {
  schedule_settings(&SHARES, share_rows(), share_action(L"CreateSmbRollback"), share_action(L"CreateSmb"));
}

ACTION(ConfigureSmbUninstall) {
  schedule_releases(&SHARES, share_rows(), share_action(L"DropSmbRollback"), share_action(L"DropSmb"));
}

ACTION(CreateSmb) { change_settings(&SHARES); }
ACTION(DropSmb) { change_settings(&SHARES); }
