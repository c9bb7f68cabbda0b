// Runs a command without a window. The arguments are never logged.
#include "quiet-exec.h"

enum { NATIVE_FOLDERS = 1, LOG_OUTPUT = 2 };
enum { DEFAULT_TIMEOUT = 60000, POLL_INTERVAL = 20, MOST_OUTPUT = 1 << 20 };

static BOOL has_ending(Text name, Text ending) {
  int start = lstrlenW(name) - lstrlenW(ending);
  return start > 0 && same(name + start, ending);
}

// What a 32-bit process gets for a path.
static Text as_redirected(Text path) {
  Text system = system_file(L""), windows = slice(system, lstrlenW(system) - lstrlenW(L"System32\\"));
  Text alias = JOIN(windows, L"Sysnative\\");
  if (starts_with(path, alias)) return JOIN(system, path + lstrlenW(alias));
  Text twin = starts_with(path, system) ? JOIN(windows, L"SysWOW64\\", path + lstrlenW(system)) : path;
  return exists(twin) ? twin : path;
}

static Text program_at(Text path, BOOL redirected) {
  Text program = has_ending(path, L".exe") || has_ending(path, L".com") ? path : JOIN(path, L".exe");
  if (redirected) program = as_redirected(program);
  return exists(program) ? program : NULL;
}

// A bare name is looked for in the system folder first, and then along PATH. NULL leaves the search to Windows.
static Text program_path(Text name, BOOL redirected) {
  if (*find(name, L'\\') || *find(name, L'/')) return program_at(name, redirected);
  Text program = program_at(system_file(name), redirected);
  for (Text folders = redirected ? expand_variables(L"%SystemRoot%;%PATH%") : L""; !program && *folders;) {
    Text end = find(folders, L';');
    if (end > folders)
      program = program_at(JOIN(slice(folders, end - folders), end[-1] == L'\\' ? L"" : L"\\", name), TRUE);
    folders = *end ? end + 1 : end;
  }
  return program;
}

static DWORD start(Text command, int options, HANDLE output, PROCESS_INFORMATION *process) {
  SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};
  STARTUPINFOW startup = {.cb = sizeof startup, .dwFlags = STARTF_USESTDHANDLES};
  startup.hStdError = output;
  startup.hStdOutput = output;
  startup.hStdInput =
      CreateFileW(L"NUL", GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_WRITE, &inherited, OPEN_EXISTING, 0, NULL);
  void *redirection = NULL;
  BOOL native = sizeof(void *) == 4 && (options & NATIVE_FOLDERS) && Wow64DisableWow64FsRedirection(&redirection);
  Text name = slice(command + 1, find(command + 1, L'"') - command - 1);
  // A 64-bit DLL that stands in for WiX's 32-bit one picks the program, or the interpreter, that that one would get.
  BOOL redirected = sizeof(void *) == 8 && acts_as_32_bit() && !(options & NATIVE_FOLDERS);
  BOOL is_batch = has_ending(name, L".bat") || has_ending(name, L".cmd");
  Text program = is_batch ? NULL : program_path(name, redirected);
  if (is_batch && redirected) {
    program = as_redirected(system_file(L"cmd.exe"));
    command = JOIN(L"\"", program, L"\" /c \"", command, L"\"");
  }
  BOOL started =
      CreateProcessW(program, JOIN(command), NULL, NULL, TRUE, CREATE_NO_WINDOW, NULL, NULL, &startup, process);
  DWORD code = started ? ERROR_SUCCESS : GetLastError();
  if (native) Wow64RevertWow64FsRedirection(redirection);
  CloseHandle(startup.hStdInput);
  return code;
}

// Reads until the output closes or the program ends: a server that it leaves running may keep the pipe open.
static DWORD read_output(HANDLE pipe, HANDLE process, char *output) {
  char discarded[1024];
  DWORD size = 0, waiting, count;
  for (BOOL ended = FALSE; PeekNamedPipe(pipe, NULL, 0, NULL, &waiting, NULL);) {
    if (waiting == 0 || (ended && size == MOST_OUTPUT)) {
      if (ended) break;
    } else if (size == MOST_OUTPUT) {
      if (!ReadFile(pipe, discarded, sizeof discarded, &count, NULL)) break;
    } else {
      if (!ReadFile(pipe, output + size, MOST_OUTPUT - size, &count, NULL)) break;
      size += count;
    }
    ended = WaitForSingleObject(process, waiting ? 0 : POLL_INTERVAL) != WAIT_TIMEOUT;
  }
  return size;
}

static WCHAR *decode(char *output, DWORD size) {
  if (size >= 2 && (output[1] == 0 || *(WCHAR *)output == 0xFEFF)) return slice((Text)output, size / 2);
  UINT page = MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, output, size, NULL, 0) ? CP_UTF8 : CP_OEMCP;
  WCHAR *text = allocate((size + 1) * sizeof(WCHAR));
  MultiByteToWideChar(page, 0, output, size, text, size);
  return text;
}

// Only an immediate action can learn which properties are hidden.
static void mask_hidden_properties(WCHAR *text) {
  for (Text names = is_in_script() ? L"" : property(L"MsiHiddenProperties"); *names;) {
    Text end = find(names, L';'), secret = property(slice(names, end - names));
    for (WCHAR *at = text; *secret && *at; at++) {
      if (!starts_with(at, secret)) continue;
      for (int index = 0; secret[index]; index++) at[index] = L'*';
    }
    names = *end ? end + 1 : end;
  }
}

static void log_output(WCHAR *text) {
  mask_hidden_properties(text);
  for (Text line = text; *line;) {
    Text end = line;
    while (*end && *end != L'\r' && *end != L'\n') end++;
    if (end > line) log_line(slice(line, end - line));
    line = *end ? end + 1 : end;
  }
}

static void run(Text command, DWORD timeout, int options) {
  HANDLE reading, writing;
  if (!CreatePipe(&reading, &writing, NULL, 1 << 16)) {
    fail(L"Cannot make a pipe", GetLastError());
    return;
  }
  SetHandleInformation(writing, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
  PROCESS_INFORMATION process;
  DWORD code = start(command, options, writing, &process);
  CloseHandle(writing);
  if (check(L"Cannot start the program", code)) {
    char *output = allocate(MOST_OUTPUT);
    DWORD size = read_output(reading, process.hProcess, output);
    if (options & LOG_OUTPUT) log_output(decode(output, size));
    // As in WiX, the time limit starts when the program has closed its output.
    if (WaitForSingleObject(process.hProcess, timeout ? timeout : DEFAULT_TIMEOUT) != WAIT_OBJECT_0)
      code = WAIT_TIMEOUT;
    else if (!GetExitCodeProcess(process.hProcess, &code))
      code = GetLastError();
    check(L"The program failed", code);
    CloseHandle(process.hThread);
    CloseHandle(process.hProcess);
  }
  CloseHandle(reading);
}

BOOL run_logged(Text command) {
  run(command, DEFAULT_TIMEOUT, LOG_OUTPUT);
  return outcome == ERROR_SUCCESS;
}

static void run_command(Text command_property, Text timeout_property, int options) {
  Text command = is_in_script() ? property(L"CustomActionData") : format(property(command_property));
  if (!is_in_script()) set_property(command_property, L"");
  if (*command != L'"' || !*find(command + 1, L'"')) {
    fail(JOIN(is_in_script() ? L"The action's data" : command_property, L" must start with a program in quotes"),
         ERROR_BAD_ARGUMENTS);
    return;
  }
  run(command, number_of(property(timeout_property)), options);
}

ACTION(CAQuietExec) { run_command(L"QtExecCmdLine", L"QtExecCmdTimeout", LOG_OUTPUT); }
ACTION(CAQuietExec64) { run_command(L"QtExec64CmdLine", L"QtExecCmdTimeout", LOG_OUTPUT | NATIVE_FOLDERS); }
ACTION(WixQuietExec) { run_command(L"WixQuietExecCmdLine", L"WixQuietExecCmdTimeout", LOG_OUTPUT); }
ACTION(WixQuietExec64) {
  run_command(L"WixQuietExec64CmdLine", L"WixQuietExec64CmdTimeout", LOG_OUTPUT | NATIVE_FOLDERS);
}
ACTION(WixSilentExec) { run_command(L"WixSilentExecCmdLine", L"WixSilentExecCmdTimeout", 0); }
ACTION(WixSilentExec64) { run_command(L"WixSilentExec64CmdLine", L"WixSilentExec64CmdTimeout", NATIVE_FOLDERS); }
