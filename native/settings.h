// Changes to things that may outlive the product: a folder's permissions, a share.
// What was there before is kept in the registry until the last component that changed it leaves.
#pragma once
#include "action.h"

typedef struct {
  Text kind;
  int error;          // The row of the Error table for a setting that cannot be made.
  Text label_column;  // What that error calls it by.
  // Gives the row's subject and wanted state. Returns FALSE for a row to pass over.
  BOOL (*describe)(const Rows *row, Text *subject, Text *state);
  // Optional: turns the subject into one that will mean the same at uninstall.
  DWORD (*resolve)(Text *subject);
  DWORD (*read)(Text subject, Text *state);
  DWORD (*write)(Text subject, Text state);
} Setting;

// Early in the script, so that rollback reaches it after the removed objects are back.
void schedule_releases(const Setting *setting, Rows rows, Text rollback_action, Text action);
void schedule_settings(const Setting *setting, Rows rows, Text rollback_action, Text action);
void change_settings(const Setting *setting);
