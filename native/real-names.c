#include "real-names.h"
#include <winioctl.h>

static Text final_path(HANDLE opened, DWORD form) {
  DWORD length = GetFinalPathNameByHandleW(opened, NULL, 0, form) + 1;
  WCHAR *name = allocate(length * sizeof(WCHAR));
  DWORD written = GetFinalPathNameByHandleW(opened, name, length, form);
  if (written == 0 || written >= length) return L"";
  return slice(name, written - (name[written - 1] == L'\\'));
}

Text real_name(HANDLE opened) {
  // A share has long names only for a caller who may read every folder above. The other form shows links too.
  Text name = final_path(opened, VOLUME_NAME_NT);
  return *name ? name : final_path(opened, VOLUME_NAME_NT | FILE_NAME_OPENED);
}

static Text name_of(Text folder, Text (*naming)(HANDLE opened)) {
  HANDLE opened = CreateFileW(folder, 0, SHARE_ALL, NULL, OPEN_EXISTING, FOLLOWING, NULL);
  if (opened == INVALID_HANDLE_VALUE) return L"";
  Text name = naming(opened);
  CloseHandle(opened);
  return name;
}

Text real_name_of(Text folder) { return name_of(folder, real_name); }

// Anybody may point a junction at a volume, but only administrators can add to the system's list of its places.
Text volume_mounted_at(Text folder) {
  enum { LONGEST_LIST = 0x4000 };
  Text place = JOIN(starts_with(folder, L"\\\\?\\") ? folder + 4 : folder, L"\\");
  WCHAR volume[50], *places = allocate(LONGEST_LIST * sizeof(WCHAR));
  DWORD length;
  if (!GetVolumeNameForVolumeMountPointW(place, volume, ARRAYSIZE(volume)) ||
      !GetVolumePathNamesForVolumeNameW(volume, places, LONGEST_LIST, &length)) {
    return L"";
  }
  while (*places && !same(places, place)) places += lstrlenW(places) + 1;
  return *places ? real_name_of(volume) : L"";
}

Text link_target(HANDLE opened, Text link) {
  enum { IS_RELATIVE = 1 };
  // REPARSE_DATA_BUFFER, which only drivers' headers declare. A junction has its names in the place of the flags.
  struct {
    DWORD tag;
    WORD size, reserved, offset, length, shown_offset, shown_length;
    DWORD flags;
  } *data = allocate(MAXIMUM_REPARSE_DATA_BUFFER_SIZE);
  DWORD size;
  if (!DeviceIoControl(opened, FSCTL_GET_REPARSE_POINT, NULL, 0, data, MAXIMUM_REPARSE_DATA_BUFFER_SIZE, &size, NULL)) {
    return NULL;
  }
  BOOL is_symbolic = data->tag == IO_REPARSE_TAG_SYMLINK;
  if (!is_symbolic && data->tag != IO_REPARSE_TAG_MOUNT_POINT) return NULL;
  const BYTE *names = (const BYTE *)(&data->flags + is_symbolic);
  Text target = slice((Text)(names + data->offset), data->length / sizeof(WCHAR));
  if (is_symbolic && (data->flags & IS_RELATIVE)) {
    return *target == L'\\' ? JOIN(slice(link, find(link, L':') + 1 - link), target) : JOIN(link, L"\\..\\", target);
  }
  if (starts_with(target, L"\\??\\UNC\\")) return JOIN(L"\\", target + 7);
  return starts_with(target, L"\\??\\") ? JOIN(L"\\\\?", target + 3) : NULL;
}

BOOL is_directly_in(Text real_folder, Text real_path) {
  int length = lstrlenW(real_folder);
  return length > 0 && starts_with(real_path, JOIN(real_folder, L"\\")) && !*find(real_path + length + 1, L'\\');
}

static Text long_name(HANDLE opened) { return final_path(opened, VOLUME_NAME_DOS); }

BOOL is_own_name(Text folder) {
  Text spelled = folder[0] == L'\\' ? JOIN(L"\\\\?\\UNC", folder + 1) : JOIN(L"\\\\?\\", folder);
  return same(JOIN(name_of(folder, long_name), L"\\"), spelled);
}
