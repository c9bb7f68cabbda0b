#include "setup-errors.h"

void show_error(int number, DWORD code, Text subject) {
  MSIHANDLE record = MsiCreateRecord(3);
  MsiRecordSetInteger(record, 1, number);
  MsiRecordSetStringW(record, 2, decimal(code));
  MsiRecordSetStringW(record, 3, subject);
  MsiProcessMessage(session, INSTALLMESSAGE_ERROR | MB_OK | MB_ICONERROR, record);
  MsiCloseHandle(record);
}
