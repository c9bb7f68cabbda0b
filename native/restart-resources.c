// RestartResource: adds to the Restart Manager session that Windows Installer has opened, which then does the closing
// and restarting. What cannot be added only means a restart later, so it fails nothing.
#include "processes.h"
#include <restartmanager.h>

enum { FILE_NAME = 1, PROCESS_NAME = 2, SERVICE_NAME = 3, KIND_BITS = 0xF };

// Lets an administrator's token open the programs of other accounts. `before` gets what undoes that.
static void enable_debugging(HANDLE token, TOKEN_PRIVILEGES *before) {
  TOKEN_PRIVILEGES wanted = {1, {{.Attributes = SE_PRIVILEGE_ENABLED}}};
  DWORD size;
  if (LookupPrivilegeValueW(NULL, SE_DEBUG_NAME, &wanted.Privileges[0].Luid)) {
    AdjustTokenPrivileges(token, FALSE, &wanted, sizeof *before, before, &size);
  }
}

static DWORD register_process(DWORD manager, DWORD id) {
  HANDLE process = OpenProcess(PROCESS_QUERY_LIMITED_INFORMATION, FALSE, id);
  if (!process) return GetLastError();
  RM_UNIQUE_PROCESS unique = {id};
  FILETIME ended, in_kernel, in_user;
  DWORD code = GetProcessTimes(process, &unique.ProcessStartTime, &ended, &in_kernel, &in_user)
                   ? RmRegisterResources(manager, 0, NULL, 1, &unique, 0, NULL)
                   : GetLastError();
  CloseHandle(process);
  return code;
}

static DWORD register_program(DWORD manager, Text program) {
  HANDLE token = NULL;
  TOKEN_PRIVILEGES before = {0};
  if (OpenProcessToken(GetCurrentProcess(), TOKEN_QUERY | TOKEN_ADJUST_PRIVILEGES, &token))
    enable_debugging(token, &before);
  DWORD last_error = ERROR_SUCCESS;
  Processes processes = running(program);
  for (DWORD index = 0; index < processes.count; index++) {
    DWORD code = register_process(manager, processes.ids[index]);
    if (code) last_error = code;
  }
  if (before.PrivilegeCount > 0) AdjustTokenPrivileges(token, FALSE, &before, 0, NULL, NULL);
  if (token) CloseHandle(token);
  return last_error;
}

static DWORD register_resource(DWORD manager, DWORD kind, Text resource) {
  if (!*resource) return ERROR_INVALID_NAME;
  switch (kind) {
    case FILE_NAME: return RmRegisterResources(manager, 1, &resource, 0, NULL, 0, NULL);
    case PROCESS_NAME: return register_program(manager, resource);
    case SERVICE_NAME: return RmRegisterResources(manager, 0, NULL, 0, NULL, 1, &resource);
    default: return ERROR_NOT_SUPPORTED;
  }
}

ACTION(WixRegisterRestartResources) {
  Text key = property(L"MsiRestartManagerSessionKey");
  DWORD manager, code = *key ? RmJoinSession(&manager, key) : ERROR_NOT_FOUND;
  if (code) {
    log_error(L"There is no Restart Manager session to join", code);
    return;
  }
  Rows rows = extension_rows(RestartResource_V3_TABLE, RestartResource_V4_TABLE, L"");
  while (next_row(&rows)) {
    if (*cell(&rows, RestartResource_Component_) && component_change(&rows) == UNCHANGED) continue;
    DWORD kind = number_of(cell(&rows, RestartResource_Attributes)) & KIND_BITS;
    code = register_resource(manager, kind, formatted_cell(&rows, RestartResource_Resource));
    if (code) log_error(JOIN(L"Cannot register ", row_key(&rows), L", so a restart may be needed"), code);
  }
  RmEndSession(manager);
}
