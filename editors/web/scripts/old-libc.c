// What Rust's standard library links to, and Debian 12's wasi-libc lacks.

#include <errno.h>

int *__errno_location(void) { return &errno; }

// The browser's door to files finds real paths by itself.
char *realpath(const char *path, char *resolved) {
  errno = ENOSYS;
  return 0;
}
