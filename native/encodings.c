// Finding a file's encoding, and converting from and to it without loss.
#include "encodings.h"

// A name that ends in a hyphen is followed by a number, which is added to its code page.
static const struct {
  Text name;
  UINT page;
} ENCODINGS[] = {
    // An 8-bit file that calls itself UTF-16 was written through a string by .NET, and is UTF-8.
    {L"utf-8", CP_UTF8}, {L"utf-16", CP_UTF8}, {L"windows-", 0},   {L"iso-8859-", 28590},    {L"us-ascii", 20127},
    {L"ascii", 20127},   {L"latin1", 28591},   {L"ibm437", 437},   {L"ibm850", 850},         {L"ibm852", 852},
    {L"cp866", 866},     {L"koi8-r", 20866},   {L"koi8-u", 21866}, {L"shift_jis", 932},      {L"shift-jis", 932},
    {L"euc-jp", 20932},  {L"gb2312", 936},     {L"gbk", 936},      {L"gb18030", 54936},      {L"big5", 950},
    {L"euc-kr", 949},    {L"cp1252", 1252},    {L"utf8", CP_UTF8}, {L"ks_c_5601-1987", 949},
};

static UINT named_code_page(Text name) {
  for (UINT index = 0; index < ARRAYSIZE(ENCODINGS); index++) {
    Text known = ENCODINGS[index].name;
    int length = lstrlenW(known);
    BOOL numbered = known[length - 1] == L'-';
    if (numbered ? !starts_with(name, known) : !same(name, known)) continue;
    DWORD number = numbered ? number_of(name + length) : 0;
    return numbered && !number ? 0 : ENCODINGS[index].page + number;
  }
  return 0;
}

UINT marked_code_page(Bytes content) {
  const BYTE *start = content.bytes;
  if (content.size >= 3 && start[0] == 0xEF && start[1] == 0xBB && start[2] == 0xBF) return CP_UTF8;
  if (content.size >= 2 && start[0] == 0xFF && start[1] == 0xFE) return UTF_16;
  return content.size >= 2 && start[0] == 0xFE && start[1] == 0xFF ? UTF_16_BIG_ENDIAN : 0;
}

UINT xml_code_page(Bytes content) {
  enum { LONGEST_DECLARATION = 1024 };
  if (marked_code_page(content)) return marked_code_page(content);
  if (content.size >= 2 && !(content.bytes[0] && content.bytes[1]))
    return content.bytes[0] ? UTF_16 : UTF_16_BIG_ENDIAN;
  WCHAR *declaration = allocate((LONGEST_DECLARATION + 1) * sizeof(WCHAR));
  for (DWORD index = 0; index < min(content.size, LONGEST_DECLARATION) && content.bytes[index] != '>'; index++) {
    declaration[index] = content.bytes[index] == '\'' ? L'"' : content.bytes[index];
  }
  if (!starts_with(declaration, L"<?xml") || declaration[5] > L' ') return CP_UTF8;
  for (Text at = declaration; *at; at++) {
    Text quote = find(at, L'"');
    if (starts_with(at, L"encoding") && *quote)
      return named_code_page(slice(quote + 1, find(quote + 1, L'"') - quote - 1));
  }
  return CP_UTF8;
}

static BOOL is_wide(UINT page) { return page == UTF_16 || page == UTF_16_BIG_ENDIAN; }

static void copy_wide(BYTE *to, const BYTE *from, DWORD size, UINT page) {
  for (DWORD index = 0; index < size; index++) to[index] = from[page == UTF_16 ? index : index ^ 1];
}

Text decode_text(Bytes content, UINT page) {
  WCHAR *text = allocate(((SIZE_T)content.size + 1) * sizeof(WCHAR));
  int length = content.size / 2;
  if (is_wide(page)) {
    if (content.size % 2) return NULL;
    copy_wide((BYTE *)text, content.bytes, content.size, page);
  } else {
    length = MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, (char *)content.bytes, content.size, text, content.size);
  }
  return lstrlenW(text) == length && (length > 0 || content.size == 0) ? text : NULL;
}

// Windows puts a similar letter or a question mark for what a code page lacks. Only the way back shows that.
BOOL encode_text(Text text, UINT page, Bytes *out) {
  int length = lstrlenW(text);
  out->size = is_wide(page) ? length * 2 : WideCharToMultiByte(page, 0, text, length, NULL, 0, NULL, NULL);
  out->bytes = allocate(out->size);
  if (is_wide(page))
    copy_wide(out->bytes, (const BYTE *)text, out->size, page);
  else
    WideCharToMultiByte(page, 0, text, length, (char *)out->bytes, out->size, NULL, NULL);
  Text back = decode_text(*out, page);
  return back && CompareStringOrdinal(back, -1, text, -1, FALSE) == CSTR_EQUAL;
}

BOOL can_encode(Text character, int length, UINT page) {
  Bytes unused;
  return *character < 0x80 || page == CP_UTF8 || is_wide(page) || encode_text(slice(character, length), page, &unused);
}
