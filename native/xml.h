// XmlFile and XmlConfig. MSXML only checks a file and finds nodes in it. Each change is made in the file's own text,
// so that all the rest stays as it was, byte for byte.
#pragma once
#include "encodings.h"

// xml-scanner.c: the parts of a text. It ends on any input, and leaves it to MSXML to say whether that is XML.
typedef enum { FINISHED, START_TAG, END_TAG, CHARACTERS, CDATA, COMMENT, INSTRUCTION, DECLARATION, KIND_COUNT } Kind;
typedef struct {
  Kind kind;
  Text start, end;
} Token;
// `start` is at the white space before the name, and `value` and `end` are at the quotes.
typedef struct {
  Text start, name, value, end;
} Attribute;

BOOL identical(Text left, Text right);  // These two mind case.
BOOL begins(Text text, Text prefix);
Text skip_space(Text text);
Text name_end(Text name);
BOOL is_named(Text at, Text name);
Token token_at(Text start);
BOOL is_empty_tag(Token tag);
Token last_token(Token token);  // An element's end tag. Anything else is its own last token.
Token first_child(Token tag);   // Children end with an END_TAG or FINISHED token.
Token next_sibling(Token token);
BOOL is_child(Token token);
Attribute attribute_at(Text start);  // Without a `name` at the end of the tag.

// xml-changes.c
typedef struct {
  WCHAR *text;
  int length, capacity;
} Buffer;
void splice(Buffer *buffer, int from, int to, Text text, int length);
void append(Buffer *buffer, Text text, int length);

typedef struct {
  Buffer source;
  Buffer parsed;  // What MSXML was last given.
  UINT page;
  Text newline;
  // Pairs of offsets: a parent, and a new child of it that an earlier install may have made already.
  int *repeats, repeat_count;
} Document;

// The offset of a token. If the node is an attribute, that is its element's start tag.
typedef struct {
  int offset;
  Text attribute;
} Node;

// These return FALSE if the node or the name is of the wrong kind.
Document new_document(Text text, UINT page);
BOOL set_value(Document *document, Node node, Text name, Text value);
BOOL delete_value(Document *document, Node node, Text name);
BOOL create_element(Document *document, Node parent, Text name, Text value, Text attributes, BOOL may_repeat);
BOOL insert_element(Document *document, Node parent, Text markup, BOOL may_repeat);
BOOL delete_created_element(Document *document, Node parent, Text name, Text value);
void delete_node(Document *document, Node node);
void drop_repeats(Document *document);

// xml-select.c
typedef struct {
  Text path;
  Text then;  // A second path from the first one's node, or empty.
  BOOL uses_xpath, finds_all;
} Query;
typedef struct {
  Node *nodes;  // In the order of the text.
  int count;
} Selection;
HRESULT check_syntax(Document *document);  // Logs the line of an error.
HRESULT select_nodes(Document *document, Query query, Selection *found);

// What xml-actions.c hands to xml-edits.c.
typedef enum { SET_VALUE, DELETE_VALUE, CREATE_ELEMENT, INSERT_ELEMENT, DELETE_CREATED, DELETE_NODE } EditKind;
enum { USES_XPATH = 1, FINDS_ALL = 2, KEEPS_DATE = 4, NEEDS_FILE = 8, NEEDS_NODE = 16, MAY_REPEAT = 32 };
typedef struct {
  EditKind kind;
  DWORD options;
  Text key, path, verify_path, name, value;
  Text attributes;  // Fields: the names and values for a new element.
} Edit;
void put_edit(Fields *fields, const Edit *edit);
