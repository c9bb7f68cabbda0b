// What every custom action shares. There is no C runtime: memory comes from one heap that ends with the action.
// Log lines name rows and error numbers, never formatted values, which may hold hidden properties.
#ifndef ACTION_H
#define ACTION_H
#define UNICODE
#define COBJMACROS
#define INITGUID
#define WIN32_LEAN_AND_MEAN
#define _WIN32_WINNT 0x0601
#include <windows.h>
#include <msidefs.h>
#include <msiquery.h>

// The names of tables and columns, which tools/build-native.ts generates from their declarations.
#include "columns.h"

typedef const WCHAR *Text;

// Defines an entry point. Its body reports trouble through fail() or check().
#define ACTION(name)                                                                                              \
  static void name##_body(void);                                                                                  \
  __declspec(dllexport) UINT WINAPI name(MSIHANDLE handle) { return run_action(handle, L"" #name, name##_body); } \
  static void name##_body(void)

// action.c
extern MSIHANDLE session;
extern UINT outcome;
UINT run_action(MSIHANDLE handle, Text name, void (*body)(void));
void *allocate(SIZE_T bytes);
void *reallocate(void *block, SIZE_T bytes);
MSIHANDLE verbatim_message(Text text);  // A record for MsiProcessMessage.
void log_line(Text line);
void log_error(Text what, DWORD code);
BOOL fail(Text what, DWORD code);   // Fails the action. Returns FALSE.
BOOL check(Text what, DWORD code);  // Fails the action unless the code is 0.
BOOL is_v3(void);
BOOL has_wix5_names(void);
BOOL acts_as_32_bit(void);
BOOL is_in_script(void);
Text property(Text name);
void set_property(Text name, Text value);
Text format(Text formatted);
Text system_file(Text name);

// text.c
#define JOIN(...) join((Text[]){__VA_ARGS__, NULL})
WCHAR *join(const Text *parts);
WCHAR *slice(Text text, int length);
Text decimal(DWORD number);
DWORD read_number(Text *cursor);  // Skips one character after the digits.
DWORD number_of(Text text);
Text find(Text text, WCHAR wanted);  // The end of the text if it is not there.
BOOL same(Text left, Text right);    // These two ignore case.
BOOL starts_with(Text text, Text prefix);

// Fields for a deferred action. Each is "length:text", so no value can pass for syntax.
typedef struct {
  WCHAR *text;
  int length;
} Fields;
#define PUT(fields, ...) put(fields, (Text[]){__VA_ARGS__, NULL})
void put(Fields *fields, const Text *values);
Text take(Text *cursor);

// tables.c
typedef struct {
  MSIHANDLE view, names, types, record;
} Rows;
Rows select_rows(Text sql, Text parameter);
Rows extension_rows(Text v3_table, Text v4_table, Text order);
BOOL next_row(Rows *rows);                 // Closes the rows at their end, and once the action has failed.
Text cell(const Rows *rows, Text column);  // Empty if the table has no such column.
Text formatted_cell(const Rows *rows, Text column);
Text row_key(const Rows *rows);
BOOL condition_holds(const Rows *rows);
Text look_up(Text table, Text column, Text key);
UINT add_temporary_row(Text table, const Text *cells);
void remove_file_later(Text component, Text name, Text folder_property, Text mode);
Text temporary_id(void);

typedef enum { UNCHANGED, INSTALLING, REINSTALLING, REMOVING } Change;
Change component_change(const Rows *rows);
BOOL component_is_64_bit(const Rows *rows);
Text action_id(Text v3_prefix, Text v4_prefix, Text stem);
void defer(Text action, Text data);  // Does nothing without data.

// files.c
BOOL write_new_file(Text path, const void *bytes, DWORD size);
Text saved_file(Text path);  // A small file's bytes as text; empty if they cannot be read.
void restore_file(Text path, Text saved);
BOOL exists(Text path);
Text expand_variables(Text text);

#endif
