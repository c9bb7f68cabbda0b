// Which accounts, rights and memberships a product has made, and so may remove. What was there before has no record.
// Each run that needs a made thing adds an owner, and the thing goes with its last owner. An uninstall names the
// owners that it saw when it was scheduled, so an upgrade's own stay, though the old product's commit comes last.
#pragma once
#include "action.h"

typedef struct {
  Text kind;
  DWORD (*remove)(Text details);  // The details start with the domain and the name of what is changed.
  DWORD (*add)(Text details);     // Only for what a rollback can bring back.
} Claimable;

// For immediate actions.
Text new_owner(const Rows *row, Text run, BOOL keeps_on_uninstall);

typedef struct {
  Text name, record, hive, details;
  Text owners;  // Those of one component.
} Claim;

// Steps through what peek_records() gave, to the next thing that the row's component owns.
BOOL next_claim(Text *records, const Rows *row, Claim *claim);

// For actions in the script, between open_records() and close_records().
// Adds the owner, if the thing has just been made or some product has made it.
DWORD claim(const Claimable *thing, Text key, Text details, Text owner, BOOL is_new);
BOOL is_ours(const Claimable *thing, Text key, Text owner);  // Whether this component or product line has made it.
void undo_claims(const Claimable *thing, Text owner);
void release_claim(const Claimable *thing, Text name, Text owners);  // Passes over a name of another kind.
void restore_claim(const Claimable *thing, Text name, Text record, Text hive);
