#include "accounts.h"
#include "machine.h"
#include "setup-errors.h"
#include <dsgetdc.h>
#include <sddl.h>

static const Text THIS_COMPUTER = L".";

static Text computer_name(void) {
  DWORD length = MAX_COMPUTERNAME_LENGTH + 1;
  WCHAR *name = allocate(length * sizeof(WCHAR));
  GetComputerNameW(name, &length);
  return name;
}

// BUILTIN has another name in other languages.
static BOOL is_builtin(Text domain) {
  WCHAR name[GNLEN + 1], builtin[256];
  DWORD name_length = ARRAYSIZE(name), length = ARRAYSIZE(builtin);
  SID_NAME_USE use;
  return same(domain, L"BUILTIN") ||
         (LookupAccountSidW(NULL, sid_of_account(L"Users"), name, &name_length, builtin, &length, &use) &&
          same(domain, builtin));
}

Account account_in(const Rows *row) {
  Account account = {formatted_cell(row, User_Domain), formatted_cell(row, User_Name)};
  Text backslash = find(account.name, L'\\');
  if (!*account.domain && *backslash) account = (Account){slice(account.name, backslash - account.name), backslash + 1};
  if (same(account.domain, computer_name())) account.domain = THIS_COMPUTER;
  return account;
}

Account take_account(Text *cursor) {
  Text domain = take(cursor);
  return (Account){domain, take(cursor)};
}

BOOL is_local(Account account) {
  return !*account.domain || same(account.domain, THIS_COMPUTER) || is_builtin(account.domain);
}

Text spelled(Account account) { return is_local(account) ? account.name : JOIN(account.domain, L"\\", account.name); }

Text server_of(Account account) {
  if (is_local(account)) return NULL;
  DOMAIN_CONTROLLER_INFOW *found;
  DWORD code = DsGetDcNameW(NULL, account.domain, NULL, NULL, DS_WRITABLE_REQUIRED, &found);
  // What is no domain may be another computer.
  if (code) return account.domain;
  Text server = JOIN(found->DomainControllerName);
  NetApiBufferFree(found);
  return server;
}

// A new account is at first known only to the server that made it.
static PSID sid_on_server(Account account) {
  WCHAR domain[256];
  DWORD size = SECURITY_MAX_SID_SIZE, length = ARRAYSIZE(domain);
  PSID sid = allocate(size);
  SID_NAME_USE use;
  return LookupAccountNameW(server_of(account), spelled(account), sid, &size, domain, &length, &use) ? sid : NULL;
}

static PSID sid_of(Account account) {
  if (!*account.name) return NULL;
  BOOL here = !*account.domain || same(account.domain, THIS_COMPUTER);
  // With the computer's name in front, a user who is called like the computer or its domain is found too.
  PSID sid = sid_of_account(JOIN(here ? computer_name() : account.domain, L"\\", account.name));
  if (sid || same(account.domain, THIS_COMPUTER)) return sid;
  return is_local(account) ? sid_of_account(account.name) : sid_on_server(account);
}

Text sid_text_of(Account account) {
  PSID sid = sid_of(account);
  WCHAR *digits;
  if (!sid || !ConvertSidToStringSidW(sid, &digits)) return L"";
  Text copy = JOIN(digits);
  LocalFree(digits);
  return copy;
}

PSID sid_from(Text text) {
  PSID sid, copy = allocate(SECURITY_MAX_SID_SIZE);
  if (!*text || !ConvertStringSidToSidW(text, &sid)) return NULL;
  CopySid(SECURITY_MAX_SID_SIZE, copy, sid);
  LocalFree(sid);
  return copy;
}

// Identifiers hold no quotes.
Rows rows_where(Text v3_table, Text v4_table, Text column, Text value) {
  return extension_rows(v3_table, v4_table, value ? JOIN(L" WHERE `", column, L"` = '", value, L"'") : L"");
}

Rows user_rows(Text id) { return rows_where(User_V3_TABLE, User_V4_TABLE, User_User, id); }
Rows group_rows(Text id) { return rows_where(Group_V3_TABLE, Group_V4_TABLE, Group_Group, id); }

Change account_change(const Rows *row) {
  if (!*cell(row, SHARED_Component_)) return UNCHANGED;
  Change change = component_change(row);
  if (change != REINSTALLING || *account_in(row).name) return change;
  log_line(JOIN(row_key(row), L" has no name in this run, and is left as it is"));
  return UNCHANGED;
}

void report(Trouble trouble, Text label, DWORD attributes) {
  if (!trouble.code) return;
  if (attributes & NOT_VITAL) {
    log_error(JOIN(L"Going on without ", label, L", which is not vital"), trouble.code);
  } else {
    fail(JOIN(L"Cannot set up ", label), trouble.code);
    show_error(trouble.error, trouble.code, label);
  }
}
