// Users and groups by name, and where to find them.
#pragma once
#include "action.h"
#include <lm.h>

// The bits that the Attributes of users and of groups share.
enum {
  FAIL_IF_EXISTS = 0x10,
  UPDATE_IF_EXISTS = 0x20,
  KEEP_ON_UNINSTALL = 0x100,
  DONT_CREATE = 0x200,
  NOT_VITAL = 0x400,
  REMOVE_COMMENT = 0x800,
};

typedef struct {
  Text domain;  // "." for this computer; empty if the source names none.
  Text name;
} Account;

Account account_in(const Rows *row);  // From a row of a user or a group.
Account take_account(Text *cursor);   // The domain and the name, as two fields.
BOOL is_local(Account account);
Text server_of(Account account);    // NULL for this computer.
Text sid_text_of(Account account);  // Empty if there is no such account.
PSID sid_from(Text text);           // NULL for an empty text.
Text spelled(Account account);      // The same for every way to name this computer.

Rows user_rows(Text id);  // Both give all rows for NULL.
Rows group_rows(Text id);
Rows rows_where(Text v3_table, Text v4_table, Text column, Text value);

// What a row's account needs from this run. A repair passes over one whose name came from a property that is unset.
Change account_change(const Rows *row);

// How an action went wrong: a row of the Error table, and an error number.
typedef struct {
  int error;
  DWORD code;
} Trouble;

void report(Trouble trouble, Text label, DWORD attributes);  // Fails the action if the row is vital.
