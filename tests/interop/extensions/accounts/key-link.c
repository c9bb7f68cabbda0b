// Makes HKLM\Software\Wick Link a link to HKLM\Software\Wick Target, owned by the SID that the program is given.
// Without one it only removes the link.
#include "action.h"
#include <sddl.h>
#include <shellapi.h>

void start(void) {
  static const Text LINK = L"Software\\Wick Link", TARGET = L"\\Registry\\Machine\\Software\\Wick Target";
  int count;
  WCHAR **words = CommandLineToArgvW(GetCommandLineW(), &count);
  HKEY key;
  if (!RegOpenKeyExW(HKEY_LOCAL_MACHINE, LINK, REG_OPTION_OPEN_LINK, KEY_ALL_ACCESS, &key)) RegDeleteKeyW(key, L"");
  if (count == 1) ExitProcess(0);
  SECURITY_ATTRIBUTES security = {sizeof security};
  ConvertStringSecurityDescriptorToSecurityDescriptorW(JOIN(L"O:", words[1], L"D:(A;;KA;;;WD)"), SDDL_REVISION_1,
                                                       &security.lpSecurityDescriptor, NULL);
  DWORD code = RegCreateKeyExW(HKEY_LOCAL_MACHINE, LINK, 0, NULL, REG_OPTION_CREATE_LINK, KEY_ALL_ACCESS, NULL, &key, NULL);
  if (!code) code = RegSetValueExW(key, L"SymbolicLinkValue", 0, REG_LINK, (BYTE *)TARGET, lstrlenW(TARGET) * 2);
  if (!code) code = RegSetKeySecurity(key, OWNER_SECURITY_INFORMATION, security.lpSecurityDescriptor);
  ExitProcess(code);
}
