/* What heat.exe needs of Windows under mono: a short name for each path, and folders listed in NTFS's order. */
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <locale.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>
#include <wctype.h>

enum { MOST_ENTRIES = 4096, MOST_LETTERS = 256 };

/* Only harvested registry values would use the answer. */
uint32_t GetShortPathNameW(const uint16_t *path, uint16_t *shortPath, int size) {
  int length = 0;
  for (; path[length] && length < size - 1; length++) shortPath[length] = path[length];
  shortPath[length] = 0;
  return length;
}

static void upperCase(const struct dirent *entry, wchar_t *name) {
  mbstowcs(name, entry->d_name, MOST_LETTERS);
  for (; *name; name++) *name = towupper(*name);
}

static int byUpperCase(const void *left, const void *right) {
  wchar_t a[MOST_LETTERS], b[MOST_LETTERS];
  upperCase(left, a);
  upperCase(right, b);
  return wcscmp(a, b);
}

/* heat reads one folder at a time, to its end. */
static __thread struct { DIR *folder; struct dirent *entries; int count, next; } listing;

struct dirent *readdir(DIR *folder) {
  if (listing.folder != folder) {
    struct dirent *(*unsorted)(DIR *) = dlsym(RTLD_NEXT, "readdir"), *entry;
    if (!listing.entries) listing.entries = calloc(MOST_ENTRIES, sizeof *entry);
    listing.folder = folder;
    listing.count = listing.next = 0;
    while (listing.count < MOST_ENTRIES && (entry = unsorted(folder))) {
      memcpy(&listing.entries[listing.count++], entry, entry->d_reclen < sizeof *entry ? entry->d_reclen : sizeof *entry);
    }
    qsort(listing.entries, listing.count, sizeof *entry, byUpperCase);
  }
  if (listing.next < listing.count) return &listing.entries[listing.next++];
  listing.folder = NULL;
  return NULL;
}

int readdir_r(DIR *folder, struct dirent *entry, struct dirent **result) {
  struct dirent *next = readdir(folder);
  *result = next ? memcpy(entry, next, sizeof *entry) : NULL;
  return 0;
}
