// One record for each changed thing: the state before any product changed it, then the owners. An owner is a
// component's GUID, the run that last set the thing for it, and then as fields: the state before that run, whether
// the component was an owner then, and the state that the run set.
#include "settings.h"
#include "setup-errors.h"
#include "undo-records.h"

static const Text APPLY = L"apply", RELEASE = L"release", RESTORE = L"restore", OWNED_BEFORE = L"owned";

// Moves a record's owners to `staying`, but for one that starts with `prefix`. Returns the rest of that one, or NULL.
static Text split_owners(Text owners, Text prefix, Fields *staying) {
  Text rest = NULL;
  while (*owners) {
    Text owner = take(&owners);
    if (starts_with(owner, prefix))
      rest = owner + lstrlenW(prefix);
    else
      PUT(staying, owner);
  }
  return rest;
}

// The records say what to undo and to put back, because the properties that named it may be unset by now.
void schedule_releases(const Setting *setting, Rows rows, Text rollback_action, Text action) {
  Fields work = {0}, undo = {0};
  Text subject, state, records = peek_records(setting->kind);
  while (next_row(&rows)) {
    if (component_change(&rows) != REMOVING || !setting->describe(&rows, &subject, &state)) continue;
    Text component = component_guid(&rows);
    PUT(&work, RELEASE, component, L"");
    for (Text rest = records; *rest;) {
      Text name = take(&rest), record = take(&rest), hive = take(&rest);
      if (split_owners(record, component, &(Fields){0})) PUT(&undo, RESTORE, name, record, hive);
    }
  }
  defer(rollback_action, undo.text);
  defer(action, work.text);
}

void schedule_settings(const Setting *setting, Rows rows, Text rollback_action, Text action) {
  Fields work = {0};
  Text run = this_run(), subject, state, undo = NULL;
  while (next_row(&rows)) {
    Change change = component_change(&rows);
    if (change == UNCHANGED || change == REMOVING || !setting->describe(&rows, &subject, &state)) continue;
    Fields step = {0};
    PUT(&work, APPLY, component_guid(&rows), run, label_of(&rows, setting->label_column), subject, state);
    PUT(&step, RELEASE, component_guid(&rows), run);
    // Last first. A null ends the parts.
    undo = JOIN(step.text, undo);
  }
  defer(rollback_action, undo);
  defer(action, work.text);
}

static DWORD save(Text name, Text original, const Fields *owners) {
  Fields first = {0};
  PUT(&first, original);
  return write_record(name, JOIN(first.text, owners->text));
}

static void put_owner(Fields *owners, Text component_and_run, Text before, Text owned, Text after) {
  Fields states = {0};
  PUT(&states, before, owned, after);
  PUT(owners, JOIN(component_and_run, states.text));
}

static DWORD apply(const Setting *setting, Text component, Text run, Text subject, Text state) {
  Text present;
  DWORD code = setting->resolve ? setting->resolve(&subject) : ERROR_SUCCESS;
  if (!code) code = setting->read(subject, &present);
  if (code) return code;
  Text name = JOIN(setting->kind, subject), record = read_record(name), original = record ? take(&record) : present;
  Fields owners = {0};
  Text earlier = record ? split_owners(record, component, &owners) : NULL, owned = earlier ? OWNED_BEFORE : L"";
  // A component may have several rows for one thing.
  if (earlier && starts_with(earlier, run)) {
    earlier += lstrlenW(run);
    present = take(&earlier);
    owned = take(&earlier);
  }
  put_owner(&owners, JOIN(component, run), present, owned, state);
  code = save(name, original, &owners);
  return code ? code : setting->write(subject, state);
}

// What is right already is not written, which could reorder it. Often the thing has gone with the product.
static void put_back(const Setting *setting, Text subject, Text state) {
  Text present;
  DWORD code = setting->read(subject, &present);
  if (!code && lstrcmpW(present, state)) code = setting->write(subject, state);
  if (code) log_error(L"An earlier setting was not put back", code);
}

// Takes back one run of a component, or with an empty run the component itself.
static void release(const Setting *setting, Text component, Text run) {
  for (Text rest = records_of(setting->kind); *rest;) {
    Text name = take(&rest), record = take(&rest), original = take(&record), state = NULL;
    Fields owners = {0};
    Text rollback = split_owners(record, JOIN(component, run), &owners);
    if (!rollback) continue;
    if (*run) {
      state = take(&rollback);
      if (same(take(&rollback), OWNED_BEFORE)) put_owner(&owners, JOIN(component, L"/"), state, OWNED_BEFORE, state);
    }
    if (owners.text) {
      check(L"Cannot update the undo record", save(name, original, &owners));
    } else {
      state = original;
      delete_record(name);
    }
    if (state) put_back(setting, name + lstrlenW(setting->kind), state);
  }
}

// Takes back a release. If the last owner had gone, the thing is set again as the latest one had it.
static void restore(const Setting *setting, Text name, Text record) {
  Text latest = L"";
  for (Text rest = record; *rest;) latest = take(&rest);
  Text states = find(find(latest, L'/') + 1, L'/') + 1;
  // Owners from older packages have no states.
  if (!read_record(name) && *states) {
    take(&states);
    take(&states);
    put_back(setting, name + lstrlenW(setting->kind), take(&states));
  }
  check(L"Cannot update the undo record", write_record(name, record));
}

void change_settings(const Setting *setting) {
  if (!open_records()) return;
  BOOL rollback = MsiGetMode(session, MSIRUNMODE_ROLLBACK);
  for (Text data = property(L"CustomActionData"); *data && (rollback || !outcome);) {
    Text step = take(&data);
    if (same(step, RESTORE)) {
      Text name = take(&data), record = take(&data);
      if (is_open_hive(take(&data))) restore(setting, name, record);
      continue;
    }
    Text component = take(&data), run = take(&data);
    if (same(step, APPLY)) {
      Text label = take(&data), subject = take(&data), state = take(&data);
      DWORD code = apply(setting, component, run, subject, state);
      if (!check(JOIN(L"Cannot apply ", label), code)) show_error(setting->error, code, label);
    } else {
      release(setting, component, run);
    }
  }
  // The log has what could not be put back, and the rest of the rollback must go on.
  if (rollback) outcome = ERROR_SUCCESS;
  close_records();
}
