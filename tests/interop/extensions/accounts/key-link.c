// Makes HKLM\Software\Wick Link a link to HKLM\Software\Wick Target, owned by the SID that the program is given.
// After a second argument nobody may read its value. Without any it only removes the link.
#include "action.h"
#include <sddl.h>
#include <shellapi.h>

void start(void) {
  static const Text LINK = L"Software\\Wick Link", TARGET = L"\\Registry\\Machine\\Software\\Wick Target";
  int count;
  WCHAR **words = CommandLineToArgvW(GetCommandLineW(), &count);
  HKEY key;
  if (!RegOpenKeyExW(HKEY_LOCAL_MACHINE, LINK, REG_OPTION_OPEN_LINK, DELETE, &key)) RegDeleteKeyW(key, L"");
  if (count == 1) ExitProcess(0);
  SECURITY_ATTRIBUTES security = {sizeof security};
  Text rights = count > 2 ? L"D:(D;;0x1;;;WD)(A;;KA;;;WD)" : L"D:(A;;KA;;;WD)";
  ConvertStringSecurityDescriptorToSecurityDescriptorW(JOIN(L"O:", words[1], rights), SDDL_REVISION_1,
                                                       &security.lpSecurityDescriptor, NULL);
  DWORD code = RegCreateKeyExW(HKEY_LOCAL_MACHINE, LINK, 0, NULL, REG_OPTION_CREATE_LINK, KEY_ALL_ACCESS, NULL, &key, NULL);
  if (!code) code = RegSetValueExW(key, L"SymbolicLinkValue", 0, REG_LINK, (BYTE *)TARGET, lstrlenW(TARGET) * 2);
  SECURITY_INFORMATION parts = OWNER_SECURITY_INFORMATION | DACL_SECURITY_INFORMATION;
  if (!code) code = RegSetKeySecurity(key, parts, security.lpSecurityDescriptor);
  ExitProcess(code);
}
