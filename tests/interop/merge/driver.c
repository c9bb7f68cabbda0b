// Merges modules through Microsoft's mergemod.dll, with the calls that WiX makes.
//
// driver.exe MERGEMOD.DLL JOBS, where JOBS is UTF-16 text: a command on each line, with tabs between its words.
//   open PACKAGE LOG
//   data NAME VALUE                                  an answer for the next module's configuration
//   merge MODULE LANGUAGE DIRECTORY FEATURE...       the first feature is the primary one
//   close
// Each `open` is echoed. Under it come the calls that failed and the library's errors: type, table and keys.
#define _WIN32_MSM 150
#include <ole2.h>
#include <mergemod.h>
#include <shellapi.h>

#pragma clang diagnostic ignored "-Wunused-parameter"

#define MOST_WORDS 16
#define MOST_ANSWERS 64

static const GUID MERGE_CLASS = {0xF94985D5, 0x29F9, 0x4743, {0x98, 0x05, 0x99, 0xBC, 0x3F, 0x35, 0xB6, 0x78}};
static const GUID MERGE_INTERFACE = {0x351A72AB, 0x21CB, 0x47AB, {0xB7, 0xAA, 0xC4, 0xD7, 0xB0, 0x2E, 0xA3, 0x05}};
static const GUID FACTORY_INTERFACE = {1, 0, 0, {0xC0, 0, 0, 0, 0, 0, 0, 0x46}};

void bridge_queries(HMODULE library);

static struct {
  const WCHAR *name, *value;
} answers[MOST_ANSWERS];
static int answer_count;

static void print(const WCHAR *text) {
  static char bytes[4096];
  DWORD written;
  int size = WideCharToMultiByte(CP_UTF8, 0, text, lstrlenW(text), bytes, sizeof bytes, NULL, NULL);
  WriteFile(GetStdHandle(STD_OUTPUT_HANDLE), bytes, size, &written, NULL);
}

static BOOL succeeded(const WCHAR *call, HRESULT result) {
  WCHAR line[64];
  if (SUCCEEDED(result)) return TRUE;
  wsprintfW(line, L"failed\t%s\t%08x\n", call, result);
  print(line);
  return FALSE;
}

static int to_number(const WCHAR *text) {
  if (*text == '-') return -to_number(text + 1);
  int number = 0;
  for (; *text; text++) number = number * 10 + *text - '0';
  return number;
}

static const WCHAR *answer_to(const WCHAR *name) {
  for (int index = answer_count - 1; index >= 0; index--) {
    if (lstrcmpW(answers[index].name, name) == 0) return answers[index].value;
  }
  return NULL;
}

static HRESULT WINAPI provide_text(IMsmConfigureModule *self, const BSTR name, BSTR *text) {
  const WCHAR *answer = answer_to(name);
  *text = answer ? SysAllocString(answer) : NULL;
  return answer ? S_OK : S_FALSE;
}

static HRESULT WINAPI provide_integer(IMsmConfigureModule *self, const BSTR name, long *number) {
  const WCHAR *answer = answer_to(name);
  *number = answer ? to_number(answer) : 0;
  return answer ? S_OK : S_FALSE;
}

static HRESULT WINAPI query_interface(IMsmConfigureModule *self, REFIID id, void **found) {
  *found = self;
  return S_OK;
}

static ULONG WINAPI keep_alive(IMsmConfigureModule *self) {
  return 1;
}

static IMsmConfigureModuleVtbl configurer_methods = {
    .QueryInterface = query_interface,
    .AddRef = keep_alive,
    .Release = keep_alive,
    .ProvideTextData = provide_text,
    .ProvideIntegerData = provide_integer,
};
static IMsmConfigureModule configurer = {&configurer_methods};

static void print_errors(IMsmMerge2 *merger) {
  IMsmErrors *errors;
  long count;
  if (!succeeded(L"Errors", IMsmMerge2_get_Errors(merger, &errors))) return;
  IMsmErrors_get_Count(errors, &count);
  for (long index = 1; index <= count; index++) {
    IMsmError *error;
    IMsmStrings *keys;
    msmErrorType type;
    BSTR text;
    long key_count;
    WCHAR start[32];
    IMsmErrors_get_Item(errors, index, &error);
    IMsmError_get_Type(error, &type);
    wsprintfW(start, L"error\t%d\t", type);
    print(start);
    IMsmError_get_DatabaseTable(error, &text);
    print(text);
    IMsmError_get_DatabaseKeys(error, &keys);
    IMsmStrings_get_Count(keys, &key_count);
    for (long key = 1; key <= key_count; key++) {
      IMsmStrings_get_Item(keys, key, &text);
      print(L"\t");
      print(text);
    }
    print(L"\n");
  }
}

static void merge(IMsmMerge2 *merger, BSTR *words, int count) {
  IMsmMerge2_CloseModule(merger);
  BOOL opened = succeeded(L"OpenModule", IMsmMerge2_OpenModule(merger, words[1], to_number(words[2])));
  IMsmConfigureModule *callback = answer_count > 0 ? &configurer : NULL;
  if (opened && succeeded(L"MergeEx", IMsmMerge2_MergeEx(merger, words[4], words[3], callback))) {
    for (int index = 5; index < count; index++) succeeded(L"Connect", IMsmMerge2_Connect(merger, words[index]));
  }
  print_errors(merger);
  answer_count = 0;
}

static void run(IMsmMerge2 *merger, BSTR *words, int count) {
  if (lstrcmpW(words[0], L"open") == 0) {
    print(L"open\n");
    succeeded(L"OpenLog", IMsmMerge2_OpenLog(merger, words[2]));
    succeeded(L"OpenDatabase", IMsmMerge2_OpenDatabase(merger, words[1]));
  } else if (lstrcmpW(words[0], L"data") == 0) {
    answers[answer_count].name = words[1];
    answers[answer_count++].value = words[2];
  } else if (lstrcmpW(words[0], L"merge") == 0) {
    merge(merger, words, count);
  } else {
    succeeded(L"CloseDatabase", IMsmMerge2_CloseDatabase(merger, VARIANT_TRUE));
    // Wine reads a merged stream from its module only when it saves the package.
    IMsmMerge2_CloseModule(merger);
    IMsmMerge2_CloseLog(merger);
  }
}

static IMsmMerge2 *make_merger(const WCHAR *path) {
  HMODULE library = LoadLibraryW(path);
  IClassFactory *factory;
  IMsmMerge2 *merger;
  if (!library) ExitProcess(2);
  bridge_queries(library);
  LPFNGETCLASSOBJECT get_class = (LPFNGETCLASSOBJECT)(void *)GetProcAddress(library, "DllGetClassObject");
  if (FAILED(get_class(&MERGE_CLASS, &FACTORY_INTERFACE, (void **)&factory))) ExitProcess(3);
  if (FAILED(IClassFactory_CreateInstance(factory, NULL, &MERGE_INTERFACE, (void **)&merger))) ExitProcess(4);
  return merger;
}

void start(void) {
  static WCHAR jobs[1 << 19];
  int count;
  DWORD size;
  WCHAR **arguments = CommandLineToArgvW(GetCommandLineW(), &count);
  CoInitialize(NULL);
  IMsmMerge2 *merger = make_merger(arguments[1]);
  HANDLE file = CreateFileW(arguments[2], GENERIC_READ, FILE_SHARE_READ, NULL, OPEN_EXISTING, 0, NULL);
  if (!ReadFile(file, jobs, sizeof jobs - sizeof *jobs, &size, NULL)) ExitProcess(5);

  BSTR words[MOST_WORDS];
  count = 0;
  for (WCHAR *word = jobs, *at = jobs; *at; at++) {
    if (*at != '\t' && *at != '\n') continue;
    words[count++] = SysAllocStringLen(word, at - word);
    word = at + 1;
    if (*at != '\n') continue;
    run(merger, words, count);
    count = 0;
  }
  ExitProcess(0);
}
