// FormatFile: fills an installed file with the formatted text of a Binary.
#include "encodings.h"

static Bytes binary_content(Text name) {
  Bytes content = {0};
  Rows rows = select_rows(L"SELECT `Data` FROM `Binary` WHERE `Name` = ?", name);
  while (next_row(&rows)) {
    content.size = MsiRecordDataSize(rows.record, 1);
    content.bytes = allocate(content.size);
    check(JOIN(L"Cannot read ", name), MsiRecordReadStream(rows.record, 1, (char *)content.bytes, &content.size));
  }
  if (!content.bytes) fail(JOIN(L"There is no Binary ", name), ERROR_NOT_FOUND);
  return content;
}

ACTION(WixSchedFormatFiles) {
  Fields files = {0}, backups = {0};
  Text table = is_v3() ? FormatFile_V3_TABLE : FormatFile_V4_TABLE;
  Rows rows = extension_rows(table, table, L"");
  while (next_row(&rows)) {
    Text file = cell(&rows, FormatFile_File_), binary = cell(&rows, FormatFile_Binary_);
    Rows owner = select_rows(L"SELECT `Component_` FROM `File` WHERE `File` = ?", file);
    while (next_row(&owner)) {
      Change change = component_change(&owner);
      if (change != INSTALLING && change != REINSTALLING) continue;
      Bytes content = binary_content(binary);
      // As in WiX, a template without a byte order mark is in the machine's code page.
      UINT page = marked_code_page(content) ? marked_code_page(content) : GetACP();
      Text template = decode_text(content, page);
      if (!template) fail(JOIN(binary, L" is not text in code page ", decimal(page)), ERROR_NO_UNICODE_TRANSLATION);
      Text path = path_for_component(format(JOIN(L"[#", file, L"]")), component_is_64_bit(&owner));
      if (template) PUT(&files, file, path, plan_backup(&backups, path), decimal(page), format(template));
    }
  }
  defer_backups(action_id(L"Wix", L"Wix4", L"RollbackFormatFiles"), &backups);
  defer(action_id(L"Wix", L"Wix4", L"ExecFormatFiles"), files.text);
}

// WiX names this one entry point for the rollback too.
ACTION(WixExecFormatFiles) {
  if (MsiGetMode(session, MSIRUNMODE_ROLLBACK) || MsiGetMode(session, MSIRUNMODE_COMMIT)) return settle_backups();
  for (Text data = property(L"CustomActionData"); *data && !outcome;) {
    Text key = take(&data), path = take(&data), backup = take(&data), page = take(&data), text = take(&data);
    Bytes content;
    if (!encode_text(text, number_of(page), &content)) {
      fail(JOIN(L"A value for ", key, L" does not fit code page ", page, L". Give its template a byte order mark"),
           ERROR_NO_UNICODE_TRANSLATION);
      return;
    }
    HeldFile file;
    DWORD code = hold_file(&file, path, GENERIC_READ);
    // With its old date, Windows Installer does not take the file for one that the user has changed.
    check(JOIN(L"Cannot replace ", key), code ? code : replace_held_file(&file, content, TRUE, backup));
    release_file(&file);
  }
}
