// Accounts and the processor.
#include "machine.h"

static const struct {
  WELL_KNOWN_SID_TYPE type;
  Text name;      // What a source may write on a machine of any language.
  Text property;  // What follows WIX_ACCOUNT_.
} ACCOUNTS[] = {
    {WinLocalSystemSid, L"LocalSystem", L"LOCALSYSTEM"},
    {WinLocalServiceSid, L"LocalService", L"LOCALSERVICE"},
    {WinNetworkServiceSid, L"NetworkService", L"NETWORKSERVICE"},
    {WinBuiltinAdministratorsSid, L"Administrators", L"ADMINISTRATORS"},
    {WinBuiltinUsersSid, L"Users", L"USERS"},
    {WinBuiltinGuestsSid, L"Guests", L"GUESTS"},
    {WinBuiltinPerfLoggingUsersSid, NULL, L"PERFLOGUSERS"},
    {WinWorldSid, L"Everyone", NULL},
    {WinAuthenticatedUserSid, L"AuthenticatedUser", NULL},
    {WinCreatorOwnerSid, L"CREATOR OWNER", NULL},
    {WinInteractiveSid, L"INTERACTIVE", NULL},
};

static PSID well_known_sid(WELL_KNOWN_SID_TYPE type) {
  DWORD size = SECURITY_MAX_SID_SIZE;
  PSID sid = allocate(size);
  return CreateWellKnownSid(type, NULL, sid, &size) ? sid : NULL;
}

PSID sid_of_account(Text account) {
  for (UINT index = 0; index < ARRAYSIZE(ACCOUNTS); index++) {
    if (ACCOUNTS[index].name && same(account, ACCOUNTS[index].name)) return well_known_sid(ACCOUNTS[index].type);
  }
  WCHAR domain[256];
  DWORD size = SECURITY_MAX_SID_SIZE, domain_length = ARRAYSIZE(domain);
  PSID sid = allocate(size);
  SID_NAME_USE use;
  // An empty name would be answered with a domain's SID.
  return *account && LookupAccountNameW(NULL, account, sid, &size, domain, &domain_length, &use) ? sid : NULL;
}

ACTION(WixQueryOsWellKnownSID) {
  for (UINT index = 0; index < ARRAYSIZE(ACCOUNTS) && ACCOUNTS[index].property; index++) {
    Text target = JOIN(L"WIX_ACCOUNT_", ACCOUNTS[index].property);
    PSID sid = well_known_sid(ACCOUNTS[index].type);
    WCHAR name[257], domain[256];
    DWORD name_length = ARRAYSIZE(name), domain_length = ARRAYSIZE(domain);
    SID_NAME_USE use;
    if (sid && LookupAccountSidW(NULL, sid, name, &name_length, domain, &domain_length, &use)) {
      set_property(target, JOIN(domain, L"\\", name));
      set_property(JOIN(target, L"_NODOMAIN"), name);
    } else {
      log_error(JOIN(L"This machine has no account for ", target), GetLastError());
    }
  }
}

WORD native_machine(void) {
  // Only this call sees through emulation on Arm. Windows older than it does not run on Arm64.
  typedef BOOL(WINAPI * Query)(HANDLE, USHORT *, USHORT *);
  Query query = (Query)(void *)GetProcAddress(GetModuleHandleW(L"kernel32.dll"), "IsWow64Process2");
  USHORT emulated, native;
  if (query && query(GetCurrentProcess(), &emulated, &native)) return native;
  SYSTEM_INFO system;
  GetNativeSystemInfo(&system);
  return system.wProcessorArchitecture == PROCESSOR_ARCHITECTURE_AMD64 ? IMAGE_FILE_MACHINE_AMD64
                                                                       : IMAGE_FILE_MACHINE_I386;
}

ACTION(WixQueryNativeMachine) { set_property(L"WIX_NATIVE_MACHINE", decimal(native_machine())); }
