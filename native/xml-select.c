// Finds nodes with MSXML 3, whose two path languages WiX's sources are written in, and says where in the text they are.
// MSXML never sees a DOCTYPE, so it has no DTD or external entity to fetch, and no entity to multiply.
#include "xml.h"
#include <ole2.h>
#include <msxml2.h>

// The header declares these, and leaves their values to a library.
DEFINE_GUID(CLSID_DOMDocument30, 0xF5078F32, 0xC551, 0x11D3, 0x89, 0xB9, 0x00, 0x00, 0xF8, 0x1F, 0xE2, 0x21);
DEFINE_GUID(IID_IXMLDOMDocument2, 0x2933BF95, 0x7B36, 0x11D2, 0xB2, 0x0E, 0x00, 0xC0, 0x4F, 0x98, 0x3E, 0x60);
DEFINE_GUID(IID_IXMLDOMElement, 0x2933BF86, 0x7B36, 0x11D2, 0xB2, 0x0E, 0x00, 0xC0, 0x4F, 0x98, 0x3E, 0x60);

enum { LONGEST_ENTITY = 1024, LONGEST_EXPANSION = 1 << 28 };

// Stands for an entity that is external, long, or made of markup or of other entities.
static const Text UNKNOWN_ENTITY = L"\xFFFD";

static BOOL is_plain(Text value, Text end) {
  for (Text at = value; at < end; at++) {
    if (*at == L'<' || *at == L'%' || (*at == L'&' && at[1] != L'#')) return FALSE;
  }
  return end - value <= LONGEST_ENTITY;
}

static void append_entity(Buffer *copy, Token doctype, Text name) {
  Token part = token_at(doctype.start + 1);
  for (; part.start < doctype.end && copy->length < LONGEST_EXPANSION; part = token_at(part.end)) {
    if (!begins(part.start, L"<!ENTITY")) continue;
    Text declared = skip_space(part.start + lstrlenW(L"<!ENTITY")), quote = skip_space(name_end(declared));
    if (!is_named(declared, name)) continue;
    if ((*quote != L'"' && *quote != L'\'') || !is_plain(quote + 1, find(quote + 1, *quote))) break;
    for (Text at = quote + 1; *at && *at != *quote; at++) {
      Text reference = *at == L'"' ? L"&#34;" : *at == L'\'' ? L"&#39;" : NULL;
      append(copy, reference ? reference : at, reference ? lstrlenW(reference) : 1);
    }
    return;
  }
  append(copy, UNKNOWN_ENTITY, 1);
}

static BOOL is_predefined(Text name) {
  return *name == L'#' || is_named(name, L"amp") || is_named(name, L"lt") || is_named(name, L"gt") ||
         is_named(name, L"quot") || is_named(name, L"apos");
}

static void append_expanded(Buffer *copy, Token token, Token doctype) {
  for (Text at = token.start; at < token.end; at++) {
    Text end = *at == L'&' && !is_predefined(at + 1) ? name_end(at + 1) : at;
    if (end > at + 1 && *end == L';') {
      append_entity(copy, doctype, slice(at + 1, end - at - 1));
      at = end;
    } else {
      append(copy, at, 1);
    }
  }
}

// Past the byte order mark and the XML declaration, whose encoding no longer holds for text in memory.
static Text content_start(const Document *document) {
  Text start = document->source.text + (*document->source.text == BYTE_ORDER_MARK);
  return begins(start, L"<?") && is_named(start + 2, L"xml") ? token_at(start).end : start;
}

static Text text_for_parser(Document *document) {
  Buffer *copy = &document->parsed;
  // After a space, nothing can pass for a declaration of another encoding.
  splice(copy, 0, copy->length, L" ", 1);
  Token doctype = {0};
  BOOL in_prolog = TRUE;
  for (Token token = token_at(content_start(document)); token.kind != FINISHED; token = token_at(token.end)) {
    if (token.kind == START_TAG) in_prolog = FALSE;
    if (token.kind == DECLARATION) {
      BOOL is_doctype = in_prolog && !doctype.start && begins(token.start, L"<!DOCTYPE");
      if (is_doctype) doctype = token;
      // Any other is an error. Line ends are kept for the numbers of lines.
      if (!is_doctype) append(copy, L"<<", 2);
      for (Text at = token.start; at < token.end; at++) append(copy, at, *at == L'\n');
    } else if (doctype.start && token.kind <= CHARACTERS) {
      append_expanded(copy, token, doctype);
    } else {
      append(copy, token.start, token.end - token.start);
    }
  }
  return copy->text;
}

// A BSTR on the action's heap, for arguments that COM only reads.
static BSTR com_text(Text text) {
  DWORD size = lstrlenW(text) * sizeof(WCHAR), *block = allocate(sizeof(DWORD) + size + sizeof(WCHAR));
  *block = size;
  return memcpy(block + 1, text, size);
}

static VARIANT com_value(Text text) { return (VARIANT){.vt = VT_BSTR, .bstrVal = com_text(text)}; }

static void release(void *object) {
  if (object) IUnknown_Release((IUnknown *)object);
}

// Not the parser's reason, which quotes the file.
static HRESULT syntax_error(IXMLDOMDocument2 *dom) {
  IXMLDOMParseError *error = NULL;
  LONG line = 0;
  if (IXMLDOMDocument2_get_parseError(dom, &error) == S_OK) IXMLDOMParseError_get_line(error, &line);
  if (line > 0) log_line(JOIN(L"The XML has an error on line ", decimal(line)));
  release(error);
  return HRESULT_FROM_WIN32(ERROR_XML_PARSE_ERROR);
}

static HRESULT parse(Document *document, IXMLDOMDocument2 **dom) {
  HRESULT result =
      CoCreateInstance(&CLSID_DOMDocument30, NULL, CLSCTX_INPROC_SERVER, &IID_IXMLDOMDocument2, (void **)dom);
  if (SUCCEEDED(result)) result = IXMLDOMDocument2_put_preserveWhiteSpace(*dom, VARIANT_TRUE);
  if (SUCCEEDED(result)) result = IXMLDOMDocument2_put_validateOnParse(*dom, VARIANT_FALSE);
  if (SUCCEEDED(result)) result = IXMLDOMDocument2_put_resolveExternals(*dom, VARIANT_FALSE);
  if (SUCCEEDED(result)) result = IXMLDOMDocument2_put_async(*dom, VARIANT_FALSE);
  if (FAILED(result)) return result;
  // As UTF-8, because Wine's parser stops after ten million characters of a string.
  Text text = text_for_parser(document);
  int length = document->parsed.length, size = WideCharToMultiByte(CP_UTF8, 0, text, length, NULL, 0, NULL, NULL);
  VARIANT bytes = {.vt = VT_ARRAY | VT_UI1, .parray = SafeArrayCreateVector(VT_UI1, 0, size)};
  if (!bytes.parray) return E_OUTOFMEMORY;
  WideCharToMultiByte(CP_UTF8, 0, text, length, bytes.parray->pvData, size, NULL, NULL);
  VARIANT_BOOL loaded = VARIANT_FALSE;
  result = IXMLDOMDocument2_load(*dom, bytes, &loaded);
  VariantClear(&bytes);
  return loaded || result == E_OUTOFMEMORY ? result : syntax_error(*dom);
}

HRESULT check_syntax(Document *document) {
  IXMLDOMDocument2 *dom = NULL;
  HRESULT result = parse(document, &dom);
  release(dom);
  return result;
}

static Token next_of_kind(Text from, Kind kind) {
  Token token = token_at(from);
  while (token.kind != kind && token.kind != FINISHED) token = token_at(token.end);
  return token;
}

// A path may use the prefixes that the root element declares.
static HRESULT use_xpath(IXMLDOMDocument2 *dom, const Document *document) {
  Text prefixes = L"";
  Attribute each = attribute_at(name_end(next_of_kind(document->parsed.text, START_TAG).start + 1));
  for (; each.name; each = attribute_at(each.end + 1)) {
    if (!begins(each.name, L"xmlns:")) continue;
    Text name = slice(each.name, name_end(each.name) - each.name);
    prefixes = JOIN(prefixes, *prefixes ? L" " : L"", name, L"=", slice(each.value, each.end + 1 - each.value));
  }
  HRESULT result = IXMLDOMDocument2_setProperty(dom, com_text(L"SelectionLanguage"), com_value(L"XPath"));
  // If this fails, so does a path with a prefix, and no other.
  if (*prefixes) IXMLDOMDocument2_setProperty(dom, com_text(L"SelectionNamespaces"), com_value(prefixes));
  return result;
}

static DOMNodeType type_of(IXMLDOMNode *node) {
  DOMNodeType type = NODE_INVALID;
  IXMLDOMNode_get_nodeType(node, &type);
  return type;
}

// DOM nodes know no position and cannot be compared. So each one found gets a mark, and a walk beside the text looks
// for the marks. An element's mark is an attribute with fields: the name of each attribute found, and "" for itself.

static Text marks_of(IXMLDOMNode *node, BSTR mark) {
  VARIANT value = {0};
  IXMLDOMElement *element = NULL;
  if (type_of(node) != NODE_ELEMENT) {
    IXMLDOMNode_get_nodeValue(node, &value);
  } else if (SUCCEEDED(IXMLDOMNode_QueryInterface(node, &IID_IXMLDOMElement, (void **)&element))) {
    IXMLDOMElement_getAttribute(element, mark, &value);
  }
  BOOL is_marked = value.vt == VT_BSTR && value.bstrVal && begins(value.bstrVal, mark);
  Text marks = is_marked ? JOIN(value.bstrVal + lstrlenW(mark)) : L"";
  VariantClear(&value);
  release(element);
  return marks;
}

static HRESULT put_mark(IXMLDOMNode *node, BSTR mark, Text attribute) {
  IXMLDOMNode *owner = NULL;
  IXMLDOMElement *element = NULL;
  BSTR name = NULL;
  Fields added = {0};
  PUT(&added, attribute);
  VARIANT marks = com_value(JOIN(mark, marks_of(node, mark), added.text));
  HRESULT result;
  if (type_of(node) == NODE_ELEMENT) {
    result = IXMLDOMNode_QueryInterface(node, &IID_IXMLDOMElement, (void **)&element);
    if (result == S_OK) result = IXMLDOMElement_setAttribute(element, mark, marks);
  } else if (type_of(node) == NODE_ATTRIBUTE) {
    result = IXMLDOMNode_get_nodeName(node, &name);
    if (result == S_OK) result = IXMLDOMNode_selectSingleNode(node, com_text(L".."), &owner);
    if (result == S_OK) result = put_mark(owner, mark, name);
  } else {
    result = IXMLDOMNode_put_nodeValue(node, marks);
  }
  SysFreeString(name);
  release(owner);
  release(element);
  return result;
}

static HRESULT mark_matches(IXMLDOMNode *dom, Query query, BSTR mark, LONG *count) {
  IXMLDOMNode *start = NULL;
  IXMLDOMNodeList *list = NULL;
  HRESULT result = *query.then ? IXMLDOMNode_selectSingleNode(dom, com_text(query.path), &start) : S_OK;
  BSTR path = com_text(*query.then ? query.then : query.path);
  if (result == S_OK) result = IXMLDOMNode_selectNodes(start ? start : dom, path, &list);
  // Asking for the length makes MSXML finish its search, before a mark can change the outcome.
  if (result == S_OK) result = IXMLDOMNodeList_get_length(list, count);
  if (!query.finds_all) *count = min(*count, 1);
  for (LONG index = 0; result == S_OK && index < *count; index++) {
    IXMLDOMNode *node = NULL;
    result = IXMLDOMNodeList_get_item(list, index, &node);
    if (result == S_OK) result = put_mark(node, mark, L"");
    release(node);
  }
  release(list);
  release(start);
  return result;
}

// The next node in the order of the text, or NULL. It releases the one that it is given.
static IXMLDOMNode *following(IXMLDOMNode *node) {
  IXMLDOMNode *next = NULL;
  if (type_of(node) == NODE_ELEMENT || type_of(node) == NODE_DOCUMENT) IXMLDOMNode_get_firstChild(node, &next);
  while (node && !next) {
    IXMLDOMNode *parent = NULL;
    if (IXMLDOMNode_get_nextSibling(node, &next) != S_OK) IXMLDOMNode_get_parentNode(node, &parent);
    release(node);
    node = parent;
  }
  release(node);
  return next;
}

static Kind kind_of(IXMLDOMNode *node) {
  switch (type_of(node)) {
    case NODE_ELEMENT: return START_TAG;
    case NODE_TEXT: return CHARACTERS;
    case NODE_CDATA_SECTION: return CDATA;
    case NODE_COMMENT: return COMMENT;
    case NODE_PROCESSING_INSTRUCTION: return INSTRUCTION;
    default: return FINISHED;
  }
}

// The nth node of a kind is the nth token of that kind. FALSE if the two do not add up for a kind that was found.
static BOOL locate_marks(IXMLDOMNode *dom, const Document *document, BSTR mark, int count, Selection *found) {
  Text start = content_start(document), cursors[KIND_COUNT];
  Token root = next_of_kind(start, START_TAG);
  for (Kind kind = 0; kind < KIND_COUNT; kind++) cursors[kind] = kind == CHARACTERS ? root.start : start;
  DWORD found_kinds = 0, uneven_kinds = 0;
  IXMLDOMNode_AddRef(dom);
  for (IXMLDOMNode *node = following(dom); node; node = following(node)) {
    Kind kind = kind_of(node);
    // White space outside the root is no text, though a parser may show it so.
    if (kind == FINISHED || (kind == CHARACTERS && cursors[START_TAG] == start)) continue;
    Token token = next_of_kind(cursors[kind], kind);
    cursors[kind] = token.end;
    if (token.kind == FINISHED) uneven_kinds |= 1 << kind;
    for (Text marks = marks_of(node, mark); *marks && found->count < count; found_kinds |= 1 << kind) {
      Text attribute = take(&marks);
      found->nodes[found->count++] = (Node){token.start - document->source.text, *attribute ? attribute : NULL};
    }
  }
  for (Kind kind = START_TAG; kind < KIND_COUNT; kind++) {
    if (found_kinds & 1 << kind && next_of_kind(cursors[kind], kind).start < last_token(root).end) return FALSE;
  }
  return found->count == count && !(found_kinds & uneven_kinds);
}

HRESULT select_nodes(Document *document, Query query, Selection *found) {
  IXMLDOMDocument2 *dom = NULL;
  BSTR mark = com_text(unique_name());
  LONG count = 0;
  HRESULT result = parse(document, &dom);
  if (SUCCEEDED(result) && query.uses_xpath) result = use_xpath(dom, document);
  if (SUCCEEDED(result)) result = mark_matches((IXMLDOMNode *)dom, query, mark, &count);
  *found = (Selection){allocate(count * sizeof(Node))};
  if (SUCCEEDED(result) && count > 0 && !locate_marks((IXMLDOMNode *)dom, document, mark, count, found)) {
    result = HRESULT_FROM_WIN32(ERROR_NOT_SUPPORTED);
  }
  release(dom);
  return FAILED(result) ? result : S_OK;
}
