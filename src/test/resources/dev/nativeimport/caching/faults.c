/* Preloaded into a JVM: makes the C library fail in the way that $FAULT names, for files under $FAULT_FOLDER. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))
#define LAST_ARGUMENT(after) va_list list; va_start(list, after); long argument = va_arg(list, long); va_end(list)

static int is(const char *fault) { return getenv("FAULT") && !strcmp(getenv("FAULT"), fault); }

static int inside(const char *path) { return path && strstr(path, getenv("FAULT_FOLDER")) == path; }

ssize_t write(int file, const void *bytes, size_t count) {
  char link[64], path[4096] = "";
  snprintf(link, sizeof link, "/proc/self/fd/%d", file);
  if (is("full") && readlink(link, path, sizeof path - 1) > 0 && inside(path)) return errno = ENOSPC, -1;
  return REAL(write)(file, bytes, count);
}

int fcntl(int file, int command, ...) {
  LAST_ARGUMENT(command);
  if (is("no locks") && (command == F_SETLK || command == F_SETLKW)) return errno = ENOLCK, -1;
  return REAL(fcntl)(file, command, argument);
}

int open64(const char *path, int flags, ...) {
  LAST_ARGUMENT(flags);
  char other[4096];
  snprintf(other, sizeof other, "%s/cpuinfo", getenv("FAULT_FOLDER"));
  return REAL(open64)(is("other processor") && !strcmp(path, "/proc/cpuinfo") ? other : path, flags, argument);
}

/* As on a noexec mount, the kernel then refuses to map a file as code, and the real loader reports it. */
void *dlopen(const char *path, int flags) {
  struct sock_filter steps[] = {
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
      BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_mmap, 0, 3),
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, args[2])),
      BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, PROT_READ | PROT_EXEC, 0, 1),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EPERM),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)};
  if (is("noexec") && inside(path)) {
    REAL(dlopen)(getenv("FAULT_STILL_NEEDED"), RTLD_NOW);
    prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
    prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &(struct sock_fprog){sizeof steps / sizeof *steps, steps});
  }
  return REAL(dlopen)(path, flags);
}
