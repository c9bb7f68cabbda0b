// Changes in the text of a well-formed XML document. No white space is added, so undoing one gives the text back.
#include "xml.h"

void splice(Buffer *buffer, int from, int to, Text text, int length) {
  int growth = length - (to - from);
  if (buffer->length + growth >= buffer->capacity) {
    buffer->capacity = buffer->length + growth + buffer->length / 4 + 64;
    buffer->text = reallocate(buffer->text, (SIZE_T)buffer->capacity * sizeof(WCHAR));
  }
  WCHAR *all = buffer->text;
  for (int index = buffer->length - 1; growth > 0 && index >= to; index--) all[index + growth] = all[index];
  for (int index = to; growth < 0 && index < buffer->length; index++) all[index + growth] = all[index];
  for (int index = 0; index < length; index++) all[from + index] = text[index];
  buffer->length += growth;
  all[buffer->length] = 0;
}

void append(Buffer *buffer, Text text, int length) { splice(buffer, buffer->length, buffer->length, text, length); }

Document new_document(Text text, UINT page) {
  Text line_end = find(text, L'\n');
  Document document = {.page = page,
                       .newline = *line_end && (line_end == text || line_end[-1] != L'\r') ? L"\n" : L"\r\n"};
  append(&document.source, text, lstrlenW(text));
  return document;
}

// Pointers into the document are void after this.
static void change(Document *document, Text start, Text end, Text text) {
  int from = start - document->source.text, to = end - document->source.text, length = lstrlenW(text);
  splice(&document->source, from, to, text, length);
  for (int *repeat = document->repeats; repeat < document->repeats + document->repeat_count; repeat++) {
    if (*repeat >= from) *repeat = *repeat < to ? -1 : *repeat + length - (to - from);
  }
}

typedef enum { IN_MARKUP, IN_TEXT, IN_DOUBLE_QUOTES = L'"', IN_SINGLE_QUOTES = L'\'' } Place;

// What stands for a character in that place, or NULL if it stands for itself.
static Text stand_in(const Document *document, Text at, int length, Place place) {
  BOOL is_quoted = place != IN_MARKUP && place != IN_TEXT;
  if (!is_quoted && *at == L'\n') return document->newline;
  if (!is_quoted && begins(at, L"\r\n")) return L"";
  if (place != IN_MARKUP && *at == L'&') return L"&amp;";
  if (place != IN_MARKUP && *at == L'<') return L"&lt;";
  if (place != IN_MARKUP && *at == L'>') return L"&gt;";
  if (is_quoted && *at == place) return *at == L'"' ? L"&quot;" : L"&apos;";
  // A reader would take these for a space or for a line's end.
  BOOL is_lost = is_quoted ? *at < L' ' : place == IN_TEXT && *at == L'\r';
  if (!is_lost && can_encode(at, length, document->page)) return NULL;
  DWORD number = length == 1 ? *at : 0x10000 + ((at[0] & 0x3FF) << 10 | (at[1] & 0x3FF));
  return JOIN(L"&#", decimal(number), L";");
}

static Text escaped(const Document *document, Text value, Place place) {
  Buffer result = {0};
  for (int length; *value; value += length) {
    length = IS_SURROGATE_PAIR(value[0], value[1]) ? 2 : 1;
    Text other = stand_in(document, value, length, place);
    append(&result, other ? other : value, other ? lstrlenW(other) : length);
  }
  return result.text ? result.text : L"";
}

static Token token_of(const Document *document, Node node) { return token_at(document->source.text + node.offset); }

static BOOL is_element(const Document *document, Node node) {
  return !node.attribute && token_of(document, node).kind == START_TAG;
}

// Enough to keep a name from passing for markup. MSXML checks the rest before the file is written.
static BOOL is_name(Text name) { return *name && !*name_end(name); }

static Text name_of(Token tag) { return slice(tag.start + 1, name_end(tag.start + 1) - tag.start - 1); }

// The attribute of that name, or else the place for it.
static Attribute find_attribute(Token tag, Text name) {
  Attribute attribute = attribute_at(name_end(tag.start + 1));
  while (attribute.name && !is_named(attribute.name, name)) attribute = attribute_at(attribute.end + 1);
  return attribute;
}

static void set_attribute(Document *document, Token tag, Text name, Text value) {
  Attribute old = find_attribute(tag, name);
  if (old.name) return change(document, old.value + 1, old.end, escaped(document, value, *old.value));
  Text quote = old.start[-1] == L'\'' ? L"'" : L"\"";
  change(document, old.start, old.start, JOIN(L" ", name, L"=", quote, escaped(document, value, *quote), quote));
}

static void delete_attribute(Document *document, Token tag, Text name) {
  Attribute old = find_attribute(tag, name);
  if (old.name) change(document, old.start, old.end + 1, L"");
}

// Returns the offset of the new content.
static int add_content(Document *document, Token tag, Text content) {
  BOOL opens = is_empty_tag(tag);
  Text at = opens ? tag.end - 2 : last_token(tag).start;
  int offset = at - document->source.text + opens;
  change(document, at, opens ? tag.end : at, opens ? JOIN(L">", content, L"</", name_of(tag), L">") : content);
  return offset;
}

// As in WiX, an element's value is its first piece of plain text. Children, comments and CDATA stay.
static void set_text(Document *document, Token tag, Text value) {
  Token child = first_child(tag);
  while (is_child(child) && child.kind != CHARACTERS) child = next_sibling(child);
  if (child.kind == CHARACTERS)
    change(document, child.start, child.end, escaped(document, value, IN_TEXT));
  else if (*value)
    add_content(document, tag, escaped(document, value, IN_TEXT));
}

BOOL set_value(Document *document, Node node, Text name, Text value) {
  Token token = token_of(document, node);
  if (*name && !(is_name(name) && is_element(document, node))) return FALSE;
  if (*name || node.attribute)
    set_attribute(document, token, *name ? name : node.attribute, value);
  else if (token.kind == START_TAG)
    set_text(document, token, value);
  else if (token.kind == CHARACTERS || token.kind == CDATA)
    change(document, token.start, token.end, escaped(document, value, IN_TEXT));
  else
    return FALSE;
  return TRUE;
}

BOOL delete_value(Document *document, Node node, Text name) {
  if (!*name) return set_value(document, node, L"", L"");
  if (!is_element(document, node)) return FALSE;
  delete_attribute(document, token_of(document, node), name);
  return TRUE;
}

static void note_repeat(Document *document, Node parent, Node child) {
  document->repeats = reallocate(document->repeats, (document->repeat_count + 2) * sizeof(int));
  document->repeats[document->repeat_count++] = parent.offset;
  document->repeats[document->repeat_count++] = child.offset;
}

BOOL create_element(Document *document, Node parent, Text name, Text value, Text attributes, BOOL may_repeat) {
  if (!is_name(name) || !is_element(document, parent)) return FALSE;
  Node child = {add_content(document, token_of(document, parent), JOIN(L"<", name, L"/>"))};
  set_text(document, token_of(document, child), value);
  while (*attributes) {
    Text attribute = take(&attributes), content = take(&attributes);
    if (!*attribute || !set_value(document, child, attribute, content)) return FALSE;
  }
  if (may_repeat) note_repeat(document, parent, child);
  return TRUE;
}

BOOL insert_element(Document *document, Node parent, Text markup, BOOL may_repeat) {
  if (!is_element(document, parent)) return FALSE;
  Buffer result = {0};
  for (Token token = token_at(markup); token.kind != FINISHED; token = token_at(token.end)) {
    // A comment or CDATA can hold no reference. If its characters do not fit the file's encoding, the save fails.
    Document target = {.newline = document->newline, .page = token.kind <= CHARACTERS ? document->page : CP_UTF8};
    Text part = escaped(&target, slice(token.start, token.end - token.start), IN_MARKUP);
    append(&result, part, lstrlenW(part));
  }
  Node child = {add_content(document, token_of(document, parent), result.text)};
  if (may_repeat) note_repeat(document, parent, child);
  return TRUE;
}

static void delete_token(Document *document, Token token) { change(document, token.start, last_token(token).end, L""); }

void delete_node(Document *document, Node node) {
  if (node.attribute)
    delete_attribute(document, token_of(document, node), node.attribute);
  else
    delete_token(document, token_of(document, node));
}

// Whether an element has no attribute, and holds just that.
static BOOL holds_only(Token tag, Text content) {
  if (attribute_at(name_end(tag.start + 1)).name) return FALSE;
  if (is_empty_tag(tag)) return !*content;
  return begins(tag.end, content) && last_token(tag).start == tag.end + lstrlenW(content);
}

// WiX deletes every child of that name. Here it is the last one that is as it was made, or else the only one.
BOOL delete_created_element(Document *document, Node parent, Text name, Text value) {
  if (!is_element(document, parent)) return FALSE;
  Text content = escaped(document, value, IN_TEXT);
  Token as_made = {0}, emptied = {0}, latest = {0};
  int count = 0;
  for (Token child = first_child(token_of(document, parent)); is_child(child); child = next_sibling(child)) {
    if (child.kind != START_TAG || !is_named(child.start + 1, name)) continue;
    count++;
    latest = child;
    if (holds_only(child, content)) as_made = child;
    if (holds_only(child, L"")) emptied = child;
  }
  if (as_made.start || emptied.start || count == 1)
    delete_token(document, as_made.start ? as_made : emptied.start ? emptied : latest);
  else if (count > 1)
    log_line(L"Several elements have the name of the one that setup made, and all are kept");
  return TRUE;
}

static BOOL is_listed(const Document *document, Token element) {
  for (int index = 1; index < document->repeat_count; index += 2) {
    if (document->source.text + document->repeats[index] == element.start) return TRUE;
  }
  return FALSE;
}

// A new element repeats an older one if the two are now equal, or if the later edits all went to the older one.
static BOOL is_repeat(const Document *document, Token parent, Token element) {
  Text name = name_of(element), whole = slice(element.start, last_token(element).end - element.start);
  for (Token other = first_child(parent); other.start < element.start; other = next_sibling(other)) {
    if (other.kind != START_TAG || !is_named(other.start + 1, name) || is_listed(document, other)) continue;
    if (holds_only(element, L"") || begins(other.start, whole)) return TRUE;
  }
  return FALSE;
}

void drop_repeats(Document *document) {
  for (; document->repeat_count > 0; document->repeat_count -= 2) {
    Node parent = {document->repeats[document->repeat_count - 2]},
         child = {document->repeats[document->repeat_count - 1]};
    if (child.offset >= 0 && is_repeat(document, token_of(document, parent), token_of(document, child))) {
      delete_node(document, child);
    }
  }
}
