// What products have changed outside themselves, as registry values that outlast the install. A value's name is a
// kind of change and its subject. Its data is fields, of which all but the first are the change's owners.
#pragma once
#include "action.h"

// For actions in the script.
BOOL open_records(void);
void close_records(void);
void with_records(void (*work)(Text data));  // Does both around the work, which gets the action's data.
Text read_record(Text name);  // NULL if there is none.
DWORD write_record(Text name, Text record);
void delete_record(Text name);
Text records_of(Text kind);  // The name and data of each, as fields.
// Whether a peeked record is from the hive that is open. An elevated action must not act on any other.
BOOL is_open_hive(Text hive);

// For immediate actions.
Text peek_records(Text kind);  // The name, data and hive of each, as fields.
Text component_guid(const Rows *row);
Text this_run(void);  // Both end in a slash.
