/* light unpacks an extension's files through winterop.dll. Under mono, cabextract does that work. */
#include <spawn.h>
#include <stdint.h>
#include <stddef.h>
#include <sys/wait.h>

enum { PATH_SIZE = 4096, SUCCEEDED = 0, FAILED = -1 };

extern char **environ;

/* Both paths lie in the test's own folder, whose name is ASCII. */
static void narrow(const uint16_t *wide, char *path) {
  size_t length = 0;
  for (; wide[length] && length < PATH_SIZE - 1; length++) path[length] = wide[length] == '\\' ? '/' : wide[length];
  path[length] = 0;
}

int ExtractCabBegin(void) { return SUCCEEDED; }

void ExtractCabFinish(void) {}

int ExtractCab(const uint16_t *wideCabinet, const uint16_t *wideFolder) {
  char cabinet[PATH_SIZE], folder[PATH_SIZE];
  narrow(wideCabinet, cabinet);
  narrow(wideFolder, folder);
  char *arguments[] = {"cabextract", "-q", "-d", folder, cabinet, NULL};
  pid_t child;
  int status;
  if (posix_spawnp(&child, arguments[0], NULL, NULL, arguments, environ) != 0) return FAILED;
  return waitpid(child, &status, 0) == child && status == 0 ? SUCCEEDED : FAILED;
}
