// Text in a file's encoding. A byte order mark is the text's first character, and so is written back like any other.
#pragma once
#include "held-files.h"

enum { UTF_16 = 1200, UTF_16_BIG_ENDIAN = 1201, BYTE_ORDER_MARK = 0xFEFF };

UINT marked_code_page(Bytes content);                // 0 without a byte order mark.
UINT xml_code_page(Bytes content);                   // 0 if the file declares an unknown encoding.
Text decode_text(Bytes content, UINT page);          // NULL if the bytes are not text in that code page.
BOOL encode_text(Text text, UINT page, Bytes *out);  // FALSE if a character would be lost.
BOOL can_encode(Text character, int length, UINT page);
