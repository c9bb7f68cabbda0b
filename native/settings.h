// Changes to things that may outlive the product: a folder's permissions, a service's failure actions.
// What was there before is kept in the registry until the last component that changed it leaves.
#pragma once
#include "action.h"

typedef struct {
  Text kind;
  // Adds the row's subject and wanted state to the fields. Returns FALSE for a row that is another action's.
  BOOL (*describe)(const Rows *row, Text *subject, Text *state);
  // Optional: turns the subject into one that will mean the same at uninstall.
  DWORD (*resolve)(Text *subject);
  DWORD (*read)(Text subject, Text *state);
  DWORD (*write)(Text subject, Text state);
  // Optional: whether the thing comes and goes with the row's component, so that there is nothing to keep.
  BOOL (*is_own)(const Rows *row);
} Setting;

// Early in the script, so that rollback reaches it after the removed objects are back.
void schedule_releases(const Setting *setting, Rows rows, Text rollback_action, Text action);
void schedule_settings(const Setting *setting, Rows rows, Text rollback_action, Text action);
void change_settings(const Setting *setting);
