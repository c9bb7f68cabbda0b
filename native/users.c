// util:User in a component. The state of a user is its flags and its comment.
// Only CreateUser's data holds the password, and that action hides its data.
#include "groups.h"
#include "made-accounts.h"
#include "memberships.h"
#include "setup-errors.h"
#include "undo-records.h"

enum { NEVER_EXPIRES = 0x1, CANNOT_CHANGE = 0x2, EXPIRED = 0x4, DISABLED = 0x8, AS_SERVICE = 0x40, AS_BATCH = 0x80 };
enum { PASSWORD_UNSET = 0x10000 };  // Not in the table: a repair lacks the property that held the password.
enum { CANNOT_CREATE = 26401, BAD_PASSWORD, CANNOT_JOIN, EXISTS_ALREADY, CANNOT_GRANT };

// In v3 one entry point does both.
static const Text UNDO = L"undo", RELEASE = L"release";

static DWORD flags_after(const Request *request, DWORD present) {
  DWORD wanted = request->attributes;
  return (present & ~(UF_DONT_EXPIRE_PASSWD | UF_PASSWD_CANT_CHANGE | UF_ACCOUNTDISABLE)) |
         (wanted & NEVER_EXPIRES ? UF_DONT_EXPIRE_PASSWD : 0) | (wanted & CANNOT_CHANGE ? UF_PASSWD_CANT_CHANGE : 0) |
         (wanted & DISABLED ? UF_ACCOUNTDISABLE : 0);
}

static Text state_of(DWORD flags, Text comment) {
  Fields state = {0};
  PUT(&state, decimal(flags), JOIN(comment));
  return state.text;
}

static DWORD read_user(Account user, Text *state) {
  USER_INFO_1 *found;
  DWORD code = NetUserGetInfo(server_of(user), user.name, 1, (BYTE **)&found);
  if (code) return code == NERR_UserNotFound ? ERROR_NOT_FOUND : code;
  *state = state_of(found->usri1_flags, found->usri1_comment);
  NetApiBufferFree(found);
  return ERROR_SUCCESS;
}

static DWORD set_info(Account user, DWORD level, void *info) {
  return NetUserSetInfo(server_of(user), user.name, level, info, NULL);
}

static DWORD write_user(Account user, Text state) {
  USER_INFO_1008 flags = {number_of(take(&state))};
  USER_INFO_1007 comment = {JOIN(take(&state))};
  DWORD code = set_info(user, 1008, &flags);
  return code ? code : set_info(user, 1007, &comment);
}

// Windows takes this only as part of a whole account, and not as one of its flags.
static void expire_password(const Request *request) {
  if (!(request->attributes & EXPIRED)) return;
  USER_INFO_4 *user;
  DWORD code = NetUserGetInfo(server_of(request->account), request->account.name, 4, (BYTE **)&user);
  if (!code) {
    user->usri4_password_expired = TRUE;
    code = set_info(request->account, 4, user);
    NetApiBufferFree(user);
  }
  if (code) log_error(JOIN(L"The password of ", request->label, L" is not marked as expired"), code);
}

static DWORD create_user(const Request *request) {
  if (request->attributes & PASSWORD_UNSET) return NERR_PasswordTooShort;
  USER_INFO_1 user = {.usri1_name = JOIN(request->account.name),
                      .usri1_password = JOIN(request->password),
                      .usri1_priv = USER_PRIV_USER,
                      .usri1_comment = JOIN(comment_after(request, L"")),
                      .usri1_flags = flags_after(request, UF_SCRIPT)};
  DWORD code = NetUserAdd(server_of(request->account), 1, (BYTE *)&user, NULL);
  if (!code) expire_password(request);
  return code == NERR_UserExists ? ERROR_ALREADY_EXISTS : code;
}

static DWORD update_user(const Request *request, Text state) {
  // A repair seldom has the property that held the password, and must not leave the account without one.
  if (*request->password) {
    USER_INFO_1003 password = {JOIN(request->password)};
    DWORD code = set_info(request->account, 1003, &password);
    if (code) return code;
  }
  DWORD flags = flags_after(request, number_of(take(&state)));
  DWORD code = write_user(request->account, state_of(flags, comment_after(request, take(&state))));
  if (!code && *request->password) expire_password(request);
  return code;
}

static DWORD delete_user(Text details) {
  Account user;
  DWORD code = is_same_account(details, &user) ? NetUserDel(server_of(user), user.name) : ERROR_SUCCESS;
  return code == NERR_UserNotFound ? ERROR_SUCCESS : code;
}

static const AccountKind USER_KIND = {{L"user ", delete_user}, read_user, write_user, create_user, update_user};

// In the order of their removal.
static const Claimable *const CLAIMED[] = {&LOGON_RIGHT, &MEMBERSHIP, &USER_KIND.claimable};

static Text user_action(Text stem) { return action_id(L"", L"Wix4", stem); }

static void put_groups(Fields *work, Text user, Change change) {
  for (Rows rows = rows_where(UserGroup_V3_TABLE, UserGroup_V4_TABLE, UserGroup_User_, user); next_row(&rows);) {
    for (Rows group = group_rows(cell(&rows, UserGroup_Group_)); next_row(&group);) {
      // WiX's sequence has groups after users.
      schedule_group(&group);
      Account account = account_in(&group);
      if (*account.name || change == INSTALLING) PUT(work, account.domain, account.name);
    }
  }
}

static void schedule_user(const Rows *row, Change change, Text run) {
  DWORD attributes = number_of(cell(row, User_Attributes));
  Request request = {label_of(row, User_Name),
                     new_owner(row, run, attributes & KEEP_ON_UNINSTALL),
                     account_in(row),
                     formatted_cell(row, User_Comment),
                     change == REINSTALLING ? attributes & ~FAIL_IF_EXISTS : attributes,
                     formatted_cell(row, User_Password)};
  if (change == REINSTALLING && *cell(row, User_Password) && !*request.password) request.attributes |= PASSWORD_UNSET;
  Fields work = {0}, undo = {0};
  put_request(&work, &request);
  put_groups(&work, row_key(row), change);
  PUT(&undo, UNDO, request.owner, state_to_restore(&USER_KIND, &request));
  defer(user_action(L"CreateUserRollback"), undo.text);
  // A product's own list of hidden properties takes the place of a merge module's, which named this one.
  hide_property(user_action(L"CreateUser"));
  defer(user_action(L"CreateUser"), work.text);
  // The script has its copy.
  set_property(user_action(L"CreateUser"), L"");
}

// The records say what to remove, because the properties that named it may be unset by now.
static void put_releases(Fields *work, const Rows *row) {
  Claim claim;
  for (UINT index = 0; index < ARRAYSIZE(CLAIMED); index++) {
    for (Text records = peek_records(CLAIMED[index]->kind); next_claim(&records, row, &claim);) {
      PUT(work, RELEASE, claim.name, claim.owners);
    }
  }
}

ACTION(ConfigureUsers) {
  Text run = this_run();
  Fields releases = {0};
  for (Rows rows = user_rows(NULL); next_row(&rows);) {
    Change change = account_change(&rows);
    if (change == REMOVING)
      put_releases(&releases, &rows);
    else if (change != UNCHANGED)
      schedule_user(&rows, change, run);
  }
  // At commit, because no rollback could bring a user back.
  defer(user_action(L"RemoveUser"), releases.text);
}

static int error_of_creation(DWORD code) {
  if (code == ERROR_ALREADY_EXISTS) return EXISTS_ALREADY;
  BOOL password = code == NERR_PasswordTooShort || code == NERR_BadPassword || code == ERROR_PASSWORD_RESTRICTION;
  return password ? BAD_PASSWORD : CANNOT_CREATE;
}

static Trouble set_up(const Request *request, Text groups) {
  DWORD code = provide_account(&USER_KIND, request);
  if (code) return (Trouble){error_of_creation(code), code};
  Text sid = sid_text_of(request->account);
  if (request->attributes & AS_SERVICE) code = grant_right(L"SeServiceLogonRight", sid, request->owner);
  if (!code && (request->attributes & AS_BATCH)) code = grant_right(L"SeBatchLogonRight", sid, request->owner);
  if (code) return (Trouble){CANNOT_GRANT, code};
  while (*groups && !code) code = join_group(&MEMBERSHIP, take_account(&groups), request->account, sid, request->owner);
  return (Trouble){CANNOT_JOIN, code};
}

static void create(Text data) {
  Request request = take_request(&data);
  // Wine would keep this, and print it at the end of its log. Windows keeps nothing, and refuses the call.
  MsiSetPropertyW(session, L"CustomActionData", NULL);
  report(set_up(&request, data), request.label, request.attributes);
}

static void take_back(Text data) {
  while (*data) {
    Text step = take(&data), subject = take(&data), more = take(&data);
    for (UINT index = 0; index < ARRAYSIZE(CLAIMED); index++) {
      if (same(step, UNDO))
        undo_claims(CLAIMED[index], subject);
      else
        release_claim(CLAIMED[index], subject, more);
    }
    if (same(step, UNDO)) restore_state(&USER_KIND, more);
  }
}

ACTION(CreateUser) { with_records(create); }
ACTION(CreateUserRollback) { with_records(take_back); }
ACTION(RemoveUser) { with_records(take_back); }
