// util:ServiceConfig: what Windows does when a service fails. Microsoft documents the
// MsiServiceConfigFailureActions table as not working, so this calls the service manager.
// A state is the reset period, message, command, and each action's type and delay.
#include "action.h"

enum { SECONDS_IN_DAY = 86400, LARGEST_CONFIG = 8192 };

static SC_ACTION_TYPE action_type(Text name) {
  if (same(name, L"restart")) return SC_ACTION_RESTART;
  if (same(name, L"reboot")) return SC_ACTION_REBOOT;
  return same(name, L"runCommand") ? SC_ACTION_RUN_COMMAND : SC_ACTION_NONE;
}

static DWORD times(Text number, DWORD factor) {
  return number_of(number) > INFINITE / factor ? INFINITE : number_of(number) * factor;
}

static Text wanted_state(const Rows *row) {
  static const Text COLUMNS[] = {ServiceConfig_FirstFailureActionType, ServiceConfig_SecondFailureActionType,
                                 ServiceConfig_ThirdFailureActionType};
  Fields fields = {0};
  PUT(&fields, decimal(times(cell(row, ServiceConfig_ResetPeriodInDays), SECONDS_IN_DAY)),
      formatted_cell(row, ServiceConfig_RebootMessage), formatted_cell(row, ServiceConfig_ProgramCommandLine));
  for (UINT index = 0; index < ARRAYSIZE(COLUMNS); index++) {
    SC_ACTION_TYPE type = action_type(cell(row, COLUMNS[index]));
    DWORD delay = type == SC_ACTION_RESTART ? times(cell(row, ServiceConfig_RestartServiceDelayInSeconds), 1000) : 0;
    PUT(&fields, decimal(type), decimal(delay));
  }
  return fields.text;
}

static DWORD open_service(Text name, DWORD access, SC_HANDLE *service) {
  SC_HANDLE manager = OpenSCManagerW(NULL, NULL, SC_MANAGER_CONNECT);
  if (!manager) return GetLastError();
  *service = OpenServiceW(manager, name, access);
  DWORD code = *service ? ERROR_SUCCESS : GetLastError();
  CloseServiceHandle(manager);
  return code;
}

static DWORD read_actions(Text name, Text *state) {
  SC_HANDLE service;
  DWORD needed, code = open_service(name, SERVICE_QUERY_CONFIG, &service);
  if (code) return code;
  SERVICE_FAILURE_ACTIONSW *config = allocate(LARGEST_CONFIG);
  if (!QueryServiceConfig2W(service, SERVICE_CONFIG_FAILURE_ACTIONS, (BYTE *)config, LARGEST_CONFIG, &needed)) {
    code = GetLastError();
  }
  CloseServiceHandle(service);
  Fields fields = {0};
  PUT(&fields, decimal(config->dwResetPeriod), config->lpRebootMsg ? config->lpRebootMsg : L"",
      config->lpCommand ? config->lpCommand : L"");
  for (DWORD index = 0; !code && index < config->cActions; index++) {
    PUT(&fields, decimal(config->lpsaActions[index].Type), decimal(config->lpsaActions[index].Delay));
  }
  *state = fields.text;
  // Wine keeps no failure actions.
  return code == ERROR_INVALID_LEVEL ? ERROR_SUCCESS : code;
}

// Only a caller with the shutdown privilege switched on may set a reboot action.
static DWORD change_config(SC_HANDLE service, SERVICE_FAILURE_ACTIONSW *config, BOOL reboots) {
  HANDLE token = NULL;
  TOKEN_PRIVILEGES wanted = {1, {{.Attributes = SE_PRIVILEGE_ENABLED}}}, earlier = {0};
  DWORD size;
  if (reboots && LookupPrivilegeValueW(NULL, SE_SHUTDOWN_NAME, &wanted.Privileges[0].Luid) &&
      OpenProcessToken(GetCurrentProcess(), TOKEN_ADJUST_PRIVILEGES | TOKEN_QUERY, &token)) {
    AdjustTokenPrivileges(token, FALSE, &wanted, sizeof earlier, &earlier, &size);
  }
  DWORD code = ChangeServiceConfig2W(service, SERVICE_CONFIG_FAILURE_ACTIONS, config) ? ERROR_SUCCESS : GetLastError();
  if (token) {
    AdjustTokenPrivileges(token, FALSE, &earlier, 0, NULL, NULL);
    CloseHandle(token);
  }
  return code;
}

static DWORD write_actions(Text name, Text state) {
  // Empty strings, and a list of no actions, delete what is there.
  SERVICE_FAILURE_ACTIONSW config = {.lpsaActions = allocate((lstrlenW(state) + 1) * sizeof(SC_ACTION))};
  config.dwResetPeriod = number_of(take(&state));
  config.lpRebootMsg = JOIN(take(&state));
  config.lpCommand = JOIN(take(&state));
  DWORD access = SERVICE_CHANGE_CONFIG;
  BOOL reboots = FALSE;
  while (*state) {
    SC_ACTION *action = &config.lpsaActions[config.cActions++];
    action->Type = number_of(take(&state));
    action->Delay = number_of(take(&state));
    if (action->Type == SC_ACTION_RESTART) access |= SERVICE_START;
    if (action->Type == SC_ACTION_REBOOT) reboots = TRUE;
  }
  SC_HANDLE service;
  DWORD code = open_service(name, access, &service);
  if (code) return code;
  code = change_config(service, &config, reboots);
  CloseServiceHandle(service);
  return code;
}

// WiX's condition keeps this from running at uninstall, so another product's service keeps what is set here.
ACTION(SchedServiceConfig) {
  Fields work = {0}, undo = {0};
  for (Rows rows = extension_rows(ServiceConfig_V3_TABLE, ServiceConfig_V4_TABLE, L""); next_row(&rows);) {
    Change change = component_change(&rows);
    if (change == UNCHANGED || change == REMOVING) continue;
    Text name = formatted_cell(&rows, ServiceConfig_ServiceName), earlier;
    PUT(&work, row_key(&rows), name, wanted_state(&rows));
    if (read_actions(name, &earlier) == ERROR_SUCCESS) PUT(&undo, row_key(&rows), name, earlier);
  }
  defer(action_id(L"", L"Wix4", L"RollbackServiceConfig"), undo.text);
  defer(action_id(L"", L"Wix4", L"ExecServiceConfig"), work.text);
}

static void write_services(BOOL is_rollback) {
  for (Text data = property(L"CustomActionData"); *data && !outcome;) {
    Text row = take(&data), name = take(&data);
    DWORD code = write_actions(name, take(&data));
    if (!is_rollback)
      check(JOIN(L"Cannot apply ", row), code);
    else if (code)
      log_error(L"An earlier setting was not put back", code);
  }
}

ACTION(ExecServiceConfig) { write_services(FALSE); }
ACTION(RollbackServiceConfig) { write_services(TRUE); }
