// The immediate side of XmlFile and XmlConfig: turns their rows into edits. The bits are those of util/xml/tables.ts.
#include "xml.h"

enum { FILE_CREATES = 1, FILE_DELETES = 2, FILE_BULK = 4, FILE_XPATH = 0x100, FILE_PERMANENT = 0x10000 };
enum { ELEMENT = 1, VALUE = 2, DOCUMENT = 4, CREATE = 0x10, REMOVE = 0x20, ON_INSTALL = 0x100, ON_UNINSTALL = 0x200 };
enum { PRESERVES_DATE = 0x1000 };

// WiX's order, so that rows without a Sequence keep the turn that they have there.
static const Text ORDER = L" ORDER BY `" XmlFile_File L"`, `" XmlFile_Sequence L"`";

typedef struct Row {
  struct Row *previous, *next;
  Change change;
  DWORD flags, sequence;
  Text file_cell, file, element_id;
  Edit edit;
} Row;

static Text escaped_text(Text text) {
  Buffer result = {0};
  for (append(&result, L"", 0); *text; text++) {
    Text reference = *find(L"&<>\"'", *text) ? JOIN(L"&#", decimal(*text), L";") : NULL;
    append(&result, reference ? reference : text, reference ? lstrlenW(reference) : 1);
  }
  return result.text;
}

static BOOL ends_in_cdata(Text markup) {
  Token token = token_at(markup);
  while (*token.end) token = token_at(token.end);
  return token.kind == CDATA && !begins(token.end - 3, L"]]>");
}

// Formats markup so that what a [reference] brings stays text. Fences show where that is in the result.
static Text format_markup(Text markup) {
  if (*skip_space(markup) != L'<') return format(markup);
  Text fence = unique_name();
  int fence_length = lstrlenW(fence), depth = 0;
  Buffer fenced = {0}, result = {0};
  for (Text at = markup; *at; at++) {
    BOOL is_escape = begins(at, L"[\\") && at[2] && at[3] == L']';
    if (!is_escape && *at == L'[' && *find(at, L']') && depth++ == 0) append(&fenced, fence, fence_length);
    append(&fenced, at, is_escape ? 4 : 1);
    if (*at == L']' && depth > 0 && --depth == 0) append(&fenced, fence, fence_length);
    if (is_escape) at += 3;
  }
  append(&result, L"", 0);
  BOOL inside = FALSE;
  for (Text at = format(fenced.text), end; *at; at = *end ? end + fence_length : end, inside = !inside) {
    for (end = at; *end && !begins(end, fence);) end++;
    Text part = slice(at, end - at);
    if (inside) part = ends_in_cdata(result.text) ? JOIN(L"]]>", escaped_text(part), L"<![CDATA[") : escaped_text(part);
    append(&result, part, lstrlenW(part));
  }
  return result.text;
}

// Wine leaves the rows of one file as they are stored, whatever their Sequence.
static void insert_row(Row *ring, Row *row) {
  Row *before = ring->previous;
  while (before->sequence > row->sequence && identical(before->file_cell, row->file_cell)) before = before->previous;
  row->previous = before;
  row->next = before->next;
  before->next->previous = row;
  before->next = row;
}

// The rows of the components that change, as a ring around an empty row. XmlFile's columns are among XmlConfig's.
static Row *read_rows(Rows rows, BOOL is_config) {
  Row *ring = allocate(sizeof(Row));
  ring->previous = ring->next = ring;
  while (next_row(&rows)) {
    Row *row = allocate(sizeof(Row));
    row->change = component_change(&rows);
    if (row->change == UNCHANGED) continue;
    row->flags = number_of(cell(&rows, XmlConfig_Flags));
    row->sequence = number_of(cell(&rows, XmlConfig_Sequence));
    row->file_cell = cell(&rows, XmlConfig_File);
    row->file = path_for_component(format(row->file_cell), component_is_64_bit(&rows));
    row->element_id = cell(&rows, is_v3() ? XmlConfig_ElementPath : XmlConfig_ElementId);
    row->edit = (Edit){
        .options = row->flags & PRESERVES_DATE ? KEEPS_DATE : 0,
        .key = row_key(&rows),
        .path = formatted_cell(&rows, XmlConfig_ElementPath),
        .verify_path = formatted_cell(&rows, XmlConfig_VerifyPath),
        .name = formatted_cell(&rows, XmlConfig_Name),
        .value = (is_config && row->flags & DOCUMENT ? format_markup : format)(cell(&rows, XmlConfig_Value)),
        .attributes = L"",
    };
    insert_row(ring, row);
  }
  return ring;
}

typedef struct {
  Fields files, backups;
  Text file;  // The one that `edits` are for.
  Fields edits;
} Plan;

static void finish_file(Plan *plan) {
  if (plan->edits.text) PUT(&plan->files, plan->file, plan_backup(&plan->backups, plan->file), plan->edits.text);
  plan->edits = (Fields){0};
}

static void add_edit(Plan *plan, const Row *row, EditKind kind, DWORD options) {
  if (plan->file && !identical(plan->file, row->file)) finish_file(plan);
  plan->file = row->file;
  Edit edit = row->edit;
  edit.kind = kind;
  edit.options |= options;
  if (kind == SET_VALUE || kind == CREATE_ELEMENT || kind == INSERT_ELEMENT) edit.options |= NEEDS_FILE | NEEDS_NODE;
  if (kind == SET_VALUE || kind == DELETE_VALUE) edit.verify_path = L"";
  // WiX makes the element once more on each repair and upgrade.
  if (row->change == REINSTALLING || (row->change == INSTALLING && *property(L"WIX_UPGRADE_DETECTED"))) {
    edit.options |= MAY_REPEAT;
  }
  put_edit(&plan->edits, &edit);
}

static void schedule(Plan *plan, Text action) {
  finish_file(plan);
  defer_backups(action_id(L"", L"Wix4", JOIN(action, L"Rollback")), &plan->backups);
  defer(action_id(L"", L"Wix4", action), plan->files.text);
}

static DWORD selection_options(const Row *row) {
  return (row->flags & FILE_XPATH ? USES_XPATH : 0) | (row->flags & FILE_BULK ? FINDS_ALL : 0);
}

ACTION(SchedXmlFile) {
  Plan plan = {0};
  Row *ring = read_rows(extension_rows(XmlFile_V3_TABLE, XmlFile_V4_TABLE, ORDER), FALSE);
  for (Row *row = ring->previous; row != ring; row = row->previous) {
    if (row->change != REMOVING || row->flags & FILE_PERMANENT) continue;
    add_edit(&plan, row, row->flags & FILE_CREATES ? DELETE_CREATED : DELETE_VALUE, selection_options(row));
  }
  for (Row *row = ring->next; row != ring; row = row->next) {
    if (row->change == REMOVING) continue;
    EditKind kind = row->flags & FILE_CREATES ? CREATE_ELEMENT : row->flags & FILE_DELETES ? DELETE_VALUE : SET_VALUE;
    // On repair, the path may name the very value that the install deleted.
    add_edit(&plan, row, kind, selection_options(row) | (row->change == INSTALLING ? NEEDS_NODE : 0));
  }
  schedule(&plan, L"ExecXmlFile");
}

// A merge module of WiX 3 adds its GUID to a row's key, and not to the cell that names it.
static BOOL names_row(Text id, Text key) {
  enum { GUID_LENGTH = 36 };
  int length = lstrlenW(id);
  return begins(key, id) && (!key[length] || (key[length] == L'.' && lstrlenW(key + length + 1) == GUID_LENGTH));
}

static Text attributes_for(const Row *ring, Text key) {
  Fields attributes = {0};
  for (const Row *row = ring->next; row != ring; row = row->next) {
    if (!row->flags && names_row(row->element_id, key)) PUT(&attributes, row->edit.name, row->edit.value);
  }
  return attributes.text ? attributes.text : L"";
}

ACTION(SchedXmlConfig) {
  Plan plan = {0};
  Row *ring = read_rows(extension_rows(XmlConfig_V3_TABLE, XmlConfig_V4_TABLE, ORDER), TRUE);
  for (Row *row = ring->next; row != ring; row = row->next) {
    if (!(row->flags & (row->change == REMOVING ? ON_UNINSTALL : ON_INSTALL))) continue;
    switch (row->flags & (ELEMENT | VALUE | DOCUMENT | CREATE | REMOVE)) {
      case CREATE | ELEMENT:
        row->edit.attributes = attributes_for(ring, row->edit.key);
        add_edit(&plan, row, CREATE_ELEMENT, 0);
        break;
      case CREATE | VALUE: add_edit(&plan, row, SET_VALUE, 0); break;
      case CREATE | DOCUMENT: add_edit(&plan, row, INSERT_ELEMENT, 0); break;
      case REMOVE | VALUE: add_edit(&plan, row, DELETE_VALUE, 0); break;
      case REMOVE | ELEMENT:
        if (*row->edit.verify_path) add_edit(&plan, row, DELETE_NODE, 0);
        break;
      case REMOVE | DOCUMENT: fail(JOIN(row->edit.key, L" would delete a document"), ERROR_INVALID_DATA); break;
    }
  }
  schedule(&plan, L"ExecXmlConfig");
}
