// util:Group in a component, and GroupRef inside a Group. The state of a group is its comment.
#include "groups.h"
#include "made-accounts.h"
#include "memberships.h"
#include "setup-errors.h"
#include "undo-records.h"

enum { CANNOT_CREATE = 26421, CANNOT_NEST = 26422, EXISTS_ALREADY = 26423 };

static DWORD read_group(Account group, Text *state) {
  LOCALGROUP_INFO_1 *found;
  DWORD code = NetLocalGroupGetInfo(server_of(group), group.name, 1, (BYTE **)&found);
  if (code) return code == NERR_GroupNotFound || code == ERROR_NO_SUCH_ALIAS ? ERROR_NOT_FOUND : code;
  *state = JOIN(found->lgrpi1_comment);
  NetApiBufferFree(found);
  return ERROR_SUCCESS;
}

static DWORD write_group(Account group, Text state) {
  LOCALGROUP_INFO_1002 comment = {JOIN(state)};
  return NetLocalGroupSetInfo(server_of(group), group.name, 1002, (BYTE *)&comment, NULL);
}

static DWORD create_group(const Request *request) {
  LOCALGROUP_INFO_1 group = {JOIN(request->account.name), JOIN(comment_after(request, L""))};
  DWORD code = NetLocalGroupAdd(server_of(request->account), 1, (BYTE *)&group, NULL);
  return code == ERROR_ALIAS_EXISTS || code == NERR_GroupExists ? ERROR_ALREADY_EXISTS : code;
}

static DWORD update_group(const Request *request, Text state) {
  return write_group(request->account, comment_after(request, state));
}

static DWORD delete_group(Text details) {
  Account group;
  return is_same_account(details, &group) ? NetLocalGroupDel(server_of(group), group.name) : ERROR_SUCCESS;
}

static const AccountKind GROUP_KIND = {{L"group ", delete_group}, read_group, write_group, create_group, update_group};

// A domain's groups are changed by twin actions, which have the installing user's rights.
static Text group_action(Text verb, Account group, Text ending) {
  return action_id(L"", L"Wix6", JOIN(verb, is_local(group) ? L"Group" : L"DomainGroup", ending));
}

static Request request_in(const Rows *row) {
  Request request = {.label = label_of(row, Group_Name), .account = account_in(row), .comment = L"", .password = L""};
  Rows details = rows_where(Wix6Group_V3_TABLE, Wix6Group_V4_TABLE, Wix6Group_Group_, row_key(row));
  while (next_row(&details)) {
    request.comment = formatted_cell(&details, Wix6Group_Comment);
    request.attributes = number_of(cell(&details, Wix6Group_Attributes));
  }
  if (component_change(row) == REINSTALLING) request.attributes &= ~FAIL_IF_EXISTS;
  request.owner = new_owner(row, this_run(), request.attributes & KEEP_ON_UNINSTALL);
  return request;
}

static BOOL is_arriving(const Rows *row) {
  Change change = account_change(row);
  return change == INSTALLING || change == REINSTALLING;
}

void schedule_group(const Rows *row) {
  if (!is_arriving(row)) return;
  Request request = request_in(row);
  Fields work = {0}, undo = {0};
  put_request(&work, &request);
  PUT(&undo, request.owner, state_to_restore(&GROUP_KIND, &request));
  defer(group_action(L"Create", request.account, L"Rollback"), undo.text);
  defer(group_action(L"Create", request.account, L""), work.text);
}

// The membership belongs to the inner group's component, or else to the outer one's.
static void schedule_nesting(const Rows *parent, const Rows *child) {
  const Rows *owning = is_arriving(child) ? child : is_arriving(parent) ? parent : NULL;
  if (!owning) return;
  Request request = request_in(owning);
  Account group = account_in(parent);
  request.label = label_of(child, Group_Name);
  request.account = account_in(child);
  if (component_change(owning) == REINSTALLING && (!*group.name || !*request.account.name)) return;
  Fields work = {0};
  put_request(&work, &request);
  PUT(&work, group.domain, group.name);
  defer(group_action(L"Add", group, L"MembershipRollback"), request.owner);
  defer(group_action(L"Add", group, L"Membership"), work.text);
}

static Rows nesting_rows(void) { return extension_rows(Wix6GroupGroup_V3_TABLE, Wix6GroupGroup_V4_TABLE, L""); }

// Without a nesting of its own the package lacks the actions for one, though an earlier release may have left some.
static BOOL has_nesting_actions(void) {
  BOOL found = FALSE;
  for (Rows rows = nesting_rows(); next_row(&rows);) found = TRUE;
  return found;
}

static void schedule_removal(const Rows *row, const Claimable *thing, BOOL at_commit) {
  Claim claim;
  for (Text records = peek_records(thing->kind); next_claim(&records, row, &claim);) {
    Account group = take_account(&claim.details);
    Fields work = {0}, undo = {0};
    PUT(&work, claim.name, claim.owners);
    PUT(&undo, claim.name, claim.record, claim.hive);
    if (!at_commit) defer(group_action(L"Remove", group, L"MembershipRollback"), undo.text);
    defer(group_action(L"Remove", group, at_commit ? L"" : L"Membership"), work.text);
  }
}

ACTION(ConfigureGroups) {
  for (Rows rows = group_rows(NULL); next_row(&rows);) {
    schedule_group(&rows);
    if (account_change(&rows) != REMOVING) continue;
    schedule_removal(&rows, &NESTING, !has_nesting_actions());
    schedule_removal(&rows, &GROUP_KIND.claimable, TRUE);
  }
  for (Rows rows = nesting_rows(); next_row(&rows);) {
    for (Rows parent = group_rows(cell(&rows, Wix6GroupGroup_Parent_)); next_row(&parent);) {
      for (Rows child = group_rows(cell(&rows, Wix6GroupGroup_Child_)); next_row(&child);) {
        schedule_nesting(&parent, &child);
      }
    }
  }
}

static void create(Text data) {
  Request request = take_request(&data);
  DWORD code = provide_account(&GROUP_KIND, &request);
  report((Trouble){code == ERROR_ALREADY_EXISTS ? EXISTS_ALREADY : CANNOT_CREATE, code}, request.label,
         request.attributes);
}

static void undo_creation(Text data) {
  undo_claims(&GROUP_KIND.claimable, take(&data));
  restore_state(&GROUP_KIND, take(&data));
}

static void release(Text data) {
  Text name = take(&data), owners = take(&data);
  release_claim(&NESTING, name, owners);
  release_claim(&GROUP_KIND.claimable, name, owners);
}

static void nest(Text data) {
  Request request = take_request(&data);
  DWORD code = join_group(&NESTING, take_account(&data), request.account, sid_text_of(request.account), request.owner);
  report((Trouble){CANNOT_NEST, code}, request.label, request.attributes);
}

static void undo_nesting(Text owner) { undo_claims(&NESTING, owner); }

static void restore_nesting(Text data) {
  Text name = take(&data), record = take(&data);
  restore_claim(&NESTING, name, record, take(&data));
}

ACTION(CreateGroup) { with_records(create); }
ACTION(CreateGroupRollback) { with_records(undo_creation); }
ACTION(RemoveGroup) { with_records(release); }
ACTION(AddGroupMembership) { with_records(nest); }
ACTION(AddGroupMembershipRollback) { with_records(undo_nesting); }
ACTION(RemoveGroupMembership) { with_records(release); }
ACTION(RemoveGroupMembershipRollback) { with_records(restore_nesting); }
