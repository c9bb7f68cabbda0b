// The rule by which a user or a group is created, updated, refused or left alone.
#pragma once
#include "accounts.h"
#include "claims.h"

// A row, as its deferred action gets it.
typedef struct {
  Text label, owner;
  Account account;
  Text comment;
  DWORD attributes;
  Text password;
} Request;

void put_request(Fields *fields, const Request *request);
Request take_request(Text *cursor);

typedef struct {
  Claimable claimable;
  // Gives what an update can change. The code is ERROR_NOT_FOUND if there is no such account.
  DWORD (*read)(Account account, Text *state);
  DWORD (*write)(Account account, Text state);
  DWORD (*create)(const Request *request);
  DWORD (*update)(const Request *request, Text state);
} AccountKind;

// Gives ERROR_ALREADY_EXISTS for an account that must be new.
DWORD provide_account(const AccountKind *kind, const Request *request);

// Whether the details of a claim still name the account that was made, and not a later one of that name.
BOOL is_same_account(Text details, Account *account);

// What a rollback needs to put back an account that is updated. Passwords cannot be read, and so stay changed.
Text state_to_restore(const AccountKind *kind, const Request *request);
void restore_state(const AccountKind *kind, Text saved);

Text comment_after(const Request *request, Text present);
