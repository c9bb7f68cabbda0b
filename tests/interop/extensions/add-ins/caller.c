// caller PACKAGE DLL ENTRY [PROPERTY VALUE]...: calls an action once for each answer that a question can get.
// It prints the question's fields, and what the action returns for none, OK, Cancel, Yes and No.
// An install would not show that: Wine asks no questions, and goes on after ERROR_NO_MORE_ITEMS.
#include "action.h"
#include <shellapi.h>

static int answer;
static Text question = L"";

static INT WINAPI respond(void *context, UINT type, MSIHANDLE record) {
  if (context || (type & 0xFF000000) != INSTALLMESSAGE_USER) return 0;
  question = L"";
  for (UINT index = 1; index <= MsiRecordGetFieldCount(record); index++) {
    WCHAR value[300];
    DWORD length = ARRAYSIZE(value);
    MsiRecordGetStringW(record, index, value, &length);
    question = JOIN(question, index > 1 ? L"|" : L"", value);
  }
  return answer;
}

void start(void) {
  static const int ANSWERS[] = {0, IDOK, IDCANCEL, IDYES, IDNO};
  static char bytes[4096];
  int count;
  WCHAR **words = CommandLineToArgvW(GetCommandLineW(), &count);
  MSIHANDLE package;
  MsiSetInternalUI(INSTALLUILEVEL_NONE, NULL);
  MsiSetExternalUIRecord(respond, INSTALLLOGMODE_USER, NULL, NULL);
  if (MsiOpenPackageW(words[1], &package)) ExitProcess(1);
  for (int index = 4; index + 1 < count; index += 2) MsiSetPropertyW(package, words[index], words[index + 1]);
  MsiDoActionW(package, L"CostInitialize");
  MsiDoActionW(package, L"FileCost");
  MsiDoActionW(package, L"CostFinalize");

  WideCharToMultiByte(CP_UTF8, 0, words[3], -1, bytes, sizeof bytes, NULL, NULL);
  Text results = L"";
  for (UINT index = 0; index < ARRAYSIZE(ANSWERS); index++) {
    HMODULE dll = LoadLibraryW(words[2]);
    UINT(WINAPI * action)(MSIHANDLE) = (void *)GetProcAddress(dll, bytes);
    if (!action) ExitProcess(2);
    answer = ANSWERS[index];
    results = JOIN(results, L" ", decimal(action(package)));
    FreeLibrary(dll);
  }
  DWORD size =
      WideCharToMultiByte(CP_UTF8, 0, JOIN(L"<", question, L">", results), -1, bytes, sizeof bytes, NULL, NULL);
  WriteFile(GetStdHandle(STD_OUTPUT_HANDLE), bytes, size - 1, &size, NULL);
  ExitProcess(0);
}
