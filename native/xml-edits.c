// The deferred side of XmlFile and XmlConfig: reads each file, makes its edits, and replaces it.
#include "xml.h"
#include <objbase.h>

enum { LARGEST_FILE = 256 << 20 };

void put_edit(Fields *fields, const Edit *edit) {
  PUT(fields, decimal(edit->kind), decimal(edit->options), edit->key, edit->path, edit->verify_path, edit->name,
      edit->value, edit->attributes);
}

static Edit take_edit(Text *data) {
  Edit edit;
  edit.kind = number_of(take(data));
  edit.options = number_of(take(data));
  Text *texts[] = {&edit.key, &edit.path, &edit.verify_path, &edit.name, &edit.value, &edit.attributes};
  for (UINT index = 0; index < ARRAYSIZE(texts); index++) *texts[index] = take(data);
  return edit;
}

// An edit that only takes something out has nothing to do if that is not there.
static void complain(const Edit *edit, DWORD need, Text what, DWORD code) {
  if (edit->options & need)
    fail(JOIN(edit->key, L": ", what), code);
  else
    log_error(JOIN(edit->key, L" is skipped: ", what), code);
}

// The root element of a value that is a document. It must be well-formed without the rest, so it names no entity.
static BOOL insert_root(Document *document, Node parent, const Edit *edit) {
  Document whole = new_document(skip_space(edit->value), CP_UTF8);
  Selection root;
  if (select_nodes(&whole, (Query){L"/*", L""}, &root) || root.count == 0) return FALSE;
  Token tag = token_at(whole.source.text + root.nodes[0].offset);
  Document alone = new_document(slice(tag.start, last_token(tag).end - tag.start), CP_UTF8);
  return !check_syntax(&alone) && insert_element(document, parent, alone.source.text, edit->options & MAY_REPEAT);
}

static BOOL edit_node(Document *document, Node node, const Edit *edit) {
  switch (edit->kind) {
    case SET_VALUE: return set_value(document, node, edit->name, edit->value);
    case DELETE_VALUE: return delete_value(document, node, edit->name);
    case CREATE_ELEMENT:
      return create_element(document, node, edit->name, edit->value, edit->attributes, edit->options & MAY_REPEAT);
    case INSERT_ELEMENT: return insert_root(document, node, edit);
    case DELETE_CREATED: return delete_created_element(document, node, edit->name, edit->value);
    default: delete_node(document, node); return TRUE;
  }
}

static void apply(Document *document, const Edit *edit) {
  Query query = {edit->path, edit->verify_path, edit->options & USES_XPATH, edit->options & FINDS_ALL};
  Selection found;
  HRESULT result = select_nodes(document, query, &found);
  // An element is made only if its VerifyPath finds nothing.
  if (!result && *query.then && edit->kind != DELETE_NODE) {
    if (found.count > 0) return;
    query.then = L"";
    result = select_nodes(document, query, &found);
  }
  if (result) return complain(edit, NEEDS_NODE, L"its path cannot be used on the file", result);
  if (found.count == 0 && !query.finds_all) complain(edit, NEEDS_NODE, L"its path finds nothing", ERROR_NOT_FOUND);
  // From the end, so that the offsets of the others stay right.
  while (found.count > 0 && !outcome) {
    if (edit_node(document, found.nodes[--found.count], edit)) continue;
    complain(edit, NEEDS_NODE, L"its name or value does not suit what its path finds", ERROR_INVALID_DATA);
  }
}

// Returns why the file cannot be edited, or NULL.
static Text load(HeldFile *file, Text path, Text *text, Document *document, DWORD *code) {
  Bytes content;
  *code = hold_file(file, path, GENERIC_READ);
  if (*code == ERROR_STOPPED_ON_SYMLINK) return L"its file lies behind a link";
  if (is_missing(*code)) return L"its file is not there";
  if (!*code) *code = read_held_file(file, LARGEST_FILE, &content);
  if (*code) return L"its file cannot be read";
  UINT page = xml_code_page(content);
  *text = page ? decode_text(content, page) : NULL;
  *code = ERROR_NO_UNICODE_TRANSLATION;
  if (!*text) return L"its file has an unknown encoding, or bytes that are wrong for it";
  *document = new_document(*text, page);
  *code = check_syntax(document);
  if (*code == (DWORD)HRESULT_FROM_WIN32(ERROR_XML_PARSE_ERROR)) return L"its file is not well-formed XML";
  return *code ? L"MSXML 3 cannot be used" : NULL;
}

static void save(HeldFile *file, Document *document, Text key, BOOL keeps_date, Text backup) {
  Text whose = JOIN(L"The file of ", key);
  Bytes content;
  if (!check(JOIN(whose, L" would not be well-formed XML"), check_syntax(document))) return;
  if (encode_text(document->source.text, document->page, &content))
    check(JOIN(whose, L" cannot be replaced"), replace_held_file(file, content, keeps_date, backup));
  else
    fail(JOIN(whose, L" has an encoding that lacks a new character"), ERROR_NO_UNICODE_TRANSLATION);
}

static void edit_file(Text path, Text backup, Text edits) {
  HeldFile file;
  Document document = {0};
  Text original = NULL, key = L"";
  DWORD code;
  Text obstacle = load(&file, path, &original, &document, &code);
  BOOL keeps_date = FALSE;
  while (*edits && !outcome) {
    Edit edit = take_edit(&edits);
    key = edit.key;
    keeps_date |= edit.options & KEEPS_DATE;
    if (obstacle)
      complain(&edit, NEEDS_FILE, obstacle, code);
    else
      apply(&document, &edit);
  }
  drop_repeats(&document);
  if (!obstacle && !outcome && !identical(document.source.text, original))
    save(&file, &document, key, keeps_date, backup);
  release_file(&file);
}

static void edit_files(void) {
  HRESULT com = CoInitializeEx(NULL, COINIT_APARTMENTTHREADED);
  for (Text data = property(L"CustomActionData"); *data && !outcome;) {
    Text path = take(&data), backup = take(&data), edits = take(&data);
    edit_file(path, backup, edits);
  }
  if (SUCCEEDED(com)) CoUninitialize();
}

ACTION(ExecXmlFile) { edit_files(); }
ACTION(ExecXmlConfig) { edit_files(); }
ACTION(ExecXmlFileRollback) { settle_backups(); }
ACTION(ExecXmlConfigRollback) { settle_backups(); }
