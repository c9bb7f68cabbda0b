// Splits XML into tags, text and the rest, without changing or checking it.
#include "xml.h"

BOOL begins(Text text, Text prefix) {
  while (*prefix && *text == *prefix) text++, prefix++;
  return !*prefix;
}

BOOL identical(Text left, Text right) { return begins(left, right) && !left[lstrlenW(right)]; }

Text skip_space(Text text) {
  while (*text && *text <= L' ') text++;
  return text;
}

Text name_end(Text name) {
  while (*name > L' ' && !*find(L"<>/=\"'&;!?[]", *name)) name++;
  return name;
}

BOOL is_named(Text at, Text name) { return begins(at, name) && name_end(at) == at + lstrlenW(name); }

static Text after(Text text, Text closing) {
  while (*text && !begins(text, closing)) text++;
  return *text ? text + lstrlenW(closing) : text;
}

// A DOCTYPE has comments, instructions and further declarations between its brackets.
static Text markup_end(Text at, BOOL is_declaration) {
  for (BOOL bracketed = FALSE; *at;) {
    WCHAR letter = *at++;
    if (letter == L'>' && !bracketed) break;
    if (letter == L'"' || letter == L'\'')
      at = after(at, letter == L'"' ? L"\"" : L"'");
    else if (is_declaration && (letter == L'[' || letter == L']'))
      bracketed = letter == L'[';
    else if (bracketed && begins(at - 1, L"<!--"))
      at = after(at + 3, L"-->");
    else if (bracketed && begins(at - 1, L"<?"))
      at = after(at + 1, L"?>");
  }
  return at;
}

Token token_at(Text start) {
  if (*start != L'<') return (Token){*start ? CHARACTERS : FINISHED, start, find(start, L'<')};
  if (begins(start, L"<!--")) return (Token){COMMENT, start, after(start + 4, L"-->")};
  if (begins(start, L"<![CDATA[")) return (Token){CDATA, start, after(start, L"]]>")};
  if (start[1] == L'?') return (Token){INSTRUCTION, start, after(start + 2, L"?>")};
  Kind kind = start[1] == L'!' ? DECLARATION : start[1] == L'/' ? END_TAG : START_TAG;
  return (Token){kind, start, markup_end(start + 1, kind == DECLARATION)};
}

BOOL is_empty_tag(Token tag) { return tag.end - tag.start > 2 && tag.end[-2] == L'/'; }

static int depth_change(Token token) {
  return token.kind == START_TAG ? !is_empty_tag(token) : token.kind == END_TAG ? -1 : 0;
}

Token last_token(Token token) {
  for (int depth = depth_change(token); depth > 0 && token.kind != FINISHED; depth += depth_change(token)) {
    token = token_at(token.end);
  }
  return token;
}

Token first_child(Token tag) { return is_empty_tag(tag) ? (Token){FINISHED, tag.end, tag.end} : token_at(tag.end); }

Token next_sibling(Token token) { return token_at(last_token(token).end); }

BOOL is_child(Token token) { return token.kind != END_TAG && token.kind != FINISHED; }

Attribute attribute_at(Text start) {
  Text name = skip_space(start), equals = skip_space(name_end(name));
  Text quote = *equals == L'=' ? skip_space(equals + 1) : L"";
  Text end = *quote == L'"' || *quote == L'\'' ? find(quote + 1, *quote) : L"";
  return *end ? (Attribute){start, name, quote, end} : (Attribute){start};
}
