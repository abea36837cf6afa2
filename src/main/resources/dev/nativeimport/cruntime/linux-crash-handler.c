/* Writes where an isolated process crashed, for its parent to read: see Crashes.java. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <execinfo.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <ucontext.h>
#include <unistd.h>

static const char *report_path;
static int (*jvm_handles)(int, siginfo_t *, void *, int);

static void write_frame(int report, char *address) {
  Dl_info object;
  char line[4200];
  if (dladdr(address, &object) && object.dli_fname) {
    int length = snprintf(line, sizeof line, "%lx %.4096s\n", (unsigned long)(address - (char *)object.dli_fbase), object.dli_fname);
    if (write(report, line, length) < 0) return;
  }
}

static void write_report(int signal, int overflow, char *fault) {
  /* Of two threads that crash together, one writes. */
  int report = open(report_path, O_WRONLY | O_CREAT | O_EXCL, 0600);
  char head[32];
  if (report < 0 || write(report, head, snprintf(head, sizeof head, "%d\n%d\n", signal, overflow)) < 0) return;
  write_frame(report, fault);
  void *frames[64];
  int count = backtrace(frames, 64);
  for (int i = 0; i < count; i++) {
    /* A return address belongs to the line after the call. */
    if (frames[i] != fault) write_frame(report, (char *)frames[i] - 1);
  }
}

static void on_signal(int signal, siginfo_t *info, void *context) {
  mcontext_t *machine = &((ucontext_t *)context)->uc_mcontext;
#ifdef __x86_64__
  char *fault = (char *)machine->gregs[REG_RIP], *stack = (char *)machine->gregs[REG_RSP];
#else
  char *fault = (char *)machine->pc, *stack = (char *)machine->sp;
#endif
  /* The JVM takes signals in its own code as a matter of course. */
  Dl_info object;
  int native = dladdr(fault, &object) && object.dli_fname && !strstr(object.dli_fname, "libjvm");
  if (!native && signal != SIGABRT && jvm_handles(signal, info, context, 0)) return;
  write_report(signal, signal == SIGSEGV && labs((char *)info->si_addr - stack) < (1 << 16), fault);
  _exit(128 + signal);
}

static void on_exit_called(int status, void *unused) {
  (void)unused;
  fflush(NULL);
  write_report(0, 0, NULL);
  _exit(status);
}

#ifndef __GLIBC__
static void at_exit_called(void) { write_report(0, 0, NULL); }
#endif

/* Gives the calling thread a stack on which to report that its own has overflowed. */
void spare_stack(void) {
  stack_t spare = {.ss_sp = malloc(1 << 18), .ss_size = 1 << 18};
  sigaltstack(&spare, NULL);
}

void report_crashes(const char *path) {
  void *jvm = dlopen("libjvm.so", RTLD_NOW | RTLD_NOLOAD);
  jvm_handles = jvm ? (int (*)(int, siginfo_t *, void *, int))dlsym(jvm, "JVM_handle_linux_signal") : NULL;
  if (!jvm_handles) return;
  report_path = path;
  /* The first backtrace loads a library, which a signal handler cannot. */
  void *frame;
  backtrace(&frame, 1);
  struct sigaction action = {.sa_sigaction = on_signal, .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESTART};
  int signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP};
  for (unsigned i = 0; i < sizeof signals / sizeof *signals; i++) sigaction(signals[i], &action, NULL);
#ifdef __GLIBC__
  on_exit(on_exit_called, NULL);
#else
  atexit(at_exit_called);
#endif
}
