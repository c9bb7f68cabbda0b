// What a DLL of stand-ins needs: files in C:\wick-mocks for its state, and a way to replace a system function.
#pragma once
#include "action.h"

static inline WCHAR *load(Text name) {
  DWORD size = 1 << 16;
  WCHAR *text = allocate(size + 2);
  HANDLE file = CreateFileW(JOIN(L"C:\\wick-mocks\\", name), GENERIC_READ, 0, NULL, OPEN_EXISTING, 0, NULL);
  ReadFile(file, text, size, &size, NULL);
  CloseHandle(file);
  return text;
}

static inline BOOL save(Text name, Text text) {
  DWORD size;
  HANDLE file = CreateFileW(JOIN(L"C:\\wick-mocks\\", name), GENERIC_WRITE, 0, NULL, CREATE_ALWAYS, 0, NULL);
  return WriteFile(file, text, lstrlenW(text) * sizeof(WCHAR), &size, NULL) && CloseHandle(file);
}

static inline WCHAR *until(Text *cursor, WCHAR separator) {
  Text start = *cursor, end = find(start, separator);
  *cursor = *end ? end + 1 : end;
  return slice(start, end - start);
}

// On x86 a function removes its own arguments from the stack, so each stand-in declares them all.
#define UNUSED __attribute__((unused))

// Overwrites the function's start with "mov rax, replacement; jmp rax", the same with eax, or on arm64 with x16.
static inline void replace(Text dll, const char *name, void *replacement) {
  BYTE *code = (BYTE *)GetProcAddress(LoadLibraryW(dll), name);
  DWORD protection;
  VirtualProtect(code, 16, PAGE_EXECUTE_READWRITE, &protection);
#ifdef __aarch64__
  memcpy(code, (DWORD[]){0x58000050, 0xD61F0200}, 8);
  memcpy(code + 8, &replacement, sizeof replacement);
  FlushInstructionCache(GetCurrentProcess(), code, 16);
#else
  if (sizeof replacement == 8) *code++ = 0x48;
  *code++ = 0xB8;
  memcpy(code, &replacement, sizeof replacement);
  memcpy(code + sizeof replacement, "\xFF\xE0", 2);
#endif
}

// The stand-ins must outlast the action that installs them.
static inline void stay_loaded(void) {
  HMODULE self;
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_PIN | GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS, (Text)stay_loaded, &self);
}
