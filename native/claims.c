// A record is the thing's details, then its owners, oldest first.
#include "claims.h"
#include "undo-records.h"

typedef struct {
  Text component, run, product_line;
  BOOL keeps;
} Owner;

Text new_owner(const Rows *row, Text run, BOOL keeps_on_uninstall) {
  Fields owner = {0};
  PUT(&owner, component_guid(row), run, property(L"UpgradeCode"), decimal(keeps_on_uninstall != 0), row_key(row));
  return owner.text;
}

static Owner owner_from(Text text) {
  Text component = take(&text), run = take(&text), product_line = take(&text);
  return (Owner){component, run, product_line, number_of(take(&text))};
}

BOOL next_claim(Text *records, const Rows *row, Claim *claim) {
  Text component = component_guid(row);
  while (**records) {
    claim->name = take(records);
    Text rest = claim->record = take(records);
    claim->hive = take(records);
    claim->details = take(&rest);
    Fields owners = {0};
    while (*rest) {
      Text owner = take(&rest);
      if (same(owner_from(owner).component, component)) PUT(&owners, owner);
    }
    claim->owners = owners.text;
    if (owners.text) return TRUE;
  }
  return FALSE;
}

DWORD claim(const Claimable *thing, Text key, Text details, Text owner, BOOL is_new) {
  Text name = JOIN(thing->kind, key), record = read_record(name);
  if (!record && !is_new) return ERROR_SUCCESS;
  Fields added = {0};
  if (!record) PUT(&added, details);
  PUT(&added, owner);
  DWORD code = write_record(name, JOIN(record ? record : L"", added.text));
  // Without its record nothing would remove it.
  if (code && is_new) thing->remove(details);
  return code;
}

BOOL is_ours(const Claimable *thing, Text key, Text owner) {
  Text rest = read_record(JOIN(thing->kind, key));
  if (!rest) return FALSE;
  Owner ours = owner_from(owner);
  for (take(&rest); *rest;) {
    Owner other = owner_from(take(&rest));
    if (same(other.component, ours.component)) return TRUE;
    if (*ours.product_line && same(other.product_line, ours.product_line)) return TRUE;
  }
  return FALSE;
}

static BOOL is_among(Text owners, Text owner) {
  while (*owners) {
    if (same(take(&owners), owner)) return TRUE;
  }
  return FALSE;
}

// Whether the latest run among these owners said RemoveOnUninstall="no".
static BOOL wants_kept(Text owners) {
  BOOL keeps = FALSE;
  for (Text run = L""; *owners;) {
    Owner owner = owner_from(take(&owners));
    keeps = owner.keeps || (keeps && same(owner.run, run));
    run = owner.run;
  }
  return keeps;
}

static void drop_owners(const Claimable *thing, Text name, Text leaving, BOOL keeps) {
  Text rest = read_record(name);
  if (!rest) return;
  Text details = take(&rest);
  Fields updated = {0};
  int dropped = 0, staying = 0;
  PUT(&updated, details);
  while (*rest) {
    Text owner = take(&rest);
    if (is_among(leaving, owner)) {
      dropped++;
    } else {
      staying++;
      PUT(&updated, owner);
    }
  }
  if (dropped == 0) return;
  DWORD code = ERROR_SUCCESS;
  if (staying > 0 && !keeps) {
    code = write_record(name, updated.text);
  } else {
    // What is kept belongs to the machine from now on.
    if (!keeps) code = thing->remove(details);
    delete_record(name);
  }
  if (code) log_error(JOIN(L"A ", thing->kind, L"that the product made is left behind"), code);
}

void undo_claims(const Claimable *thing, Text owner) {
  Fields leaving = {0};
  PUT(&leaving, owner);
  for (Text rest = records_of(thing->kind); *rest; take(&rest)) drop_owners(thing, take(&rest), leaving.text, FALSE);
}

void release_claim(const Claimable *thing, Text name, Text owners) {
  if (starts_with(name, thing->kind)) drop_owners(thing, name, owners, wants_kept(owners));
}

void restore_claim(const Claimable *thing, Text name, Text record, Text hive) {
  if (!is_open_hive(hive)) return;
  Text rest = record;
  DWORD code = thing->add(take(&rest));
  if (!code) code = write_record(name, record);
  if (code) log_error(JOIN(L"A ", thing->kind, L"was not put back"), code);
}
