// What an account is given: places in groups, and rights to log on.
#pragma once
#include "accounts.h"
#include "claims.h"

extern const Claimable MEMBERSHIP, NESTING, LOGON_RIGHT;  // A NESTING is the membership of a group.

// Each claims what it adds. `sid` is the member's, and may be empty for one that is only known by name.
DWORD join_group(const Claimable *kind, Account group, Account member, Text sid, Text owner);
DWORD grant_right(Text right, Text sid, Text owner);
