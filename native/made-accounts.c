// The details of a claim are the account and its SID.
#include "made-accounts.h"

void put_request(Fields *fields, const Request *request) {
  PUT(fields, request->label, request->owner, request->account.domain, request->account.name, request->comment,
      decimal(request->attributes), request->password);
}

Request take_request(Text *cursor) {
  Request request;
  request.label = take(cursor);
  request.owner = take(cursor);
  request.account = take_account(cursor);
  request.comment = take(cursor);
  request.attributes = number_of(take(cursor));
  request.password = take(cursor);
  return request;
}

static Text details_of(Account account) {
  Fields details = {0};
  PUT(&details, account.domain, account.name, sid_text_of(account));
  return details.text;
}

static Text key_of(Account account) {
  Text sid = sid_text_of(account);
  return *sid ? sid : spelled(account);
}

BOOL is_same_account(Text details, Account *account) {
  *account = take_account(&details);
  if (same(take(&details), sid_text_of(*account))) return TRUE;
  log_line(L"An account is gone or out of reach, or another has its name, so nothing is done to it");
  return FALSE;
}

DWORD provide_account(const AccountKind *kind, const Request *request) {
  Account account = request->account;
  DWORD attributes = request->attributes;
  BOOL creates = !(attributes & DONT_CREATE), updates = attributes & UPDATE_IF_EXISTS;
  BOOL must_be_new = (attributes & FAIL_IF_EXISTS) && !updates;
  if (!*account.name) return NERR_BadUsername;
  Text state;
  if (!creates) return must_be_new && !kind->read(account, &state) ? ERROR_ALREADY_EXISTS : ERROR_SUCCESS;

  DWORD code = kind->read(account, &state);
  if (code == ERROR_NOT_FOUND) {
    code = kind->create(request);
    // An account of another kind has the name, or somebody was quicker.
    if (code == ERROR_ALREADY_EXISTS && !must_be_new) return ERROR_SUCCESS;
    return code ? code : claim(&kind->claimable, key_of(account), details_of(account), request->owner, TRUE);
  }
  if (code) return code;
  // To a later release, the account of an earlier one is its own, whenever that one is removed.
  BOOL ours = is_ours(&kind->claimable, key_of(account), request->owner);
  if (must_be_new && !ours) return ERROR_ALREADY_EXISTS;
  code = claim(&kind->claimable, key_of(account), details_of(account), request->owner, FALSE);
  return code || !(ours || updates) ? code : kind->update(request, state);
}

Text state_to_restore(const AccountKind *kind, const Request *request) {
  Text state;
  if ((request->attributes & DONT_CREATE) || !*request->account.name || kind->read(request->account, &state)) return L"";
  Fields saved = {0};
  PUT(&saved, details_of(request->account), state);
  return saved.text;
}

void restore_state(const AccountKind *kind, Text saved) {
  Account account;
  Text present;
  if (!*saved || !is_same_account(take(&saved), &account) || kind->read(account, &present)) return;
  Text state = take(&saved);
  DWORD code = lstrcmpW(state, present) ? kind->write(account, state) : ERROR_SUCCESS;
  if (code) log_error(JOIN(L"A ", kind->claimable.kind, L"was not put back as it was"), code);
}

Text comment_after(const Request *request, Text present) {
  if (request->attributes & REMOVE_COMMENT) return L"";
  return *request->comment ? request->comment : present;
}
