/* Records a crash for Java to explain: the registers, the top of the stack and the mappings, laid out as in the JVM's
 * own log. See LinuxCrashHandler.java.
 *
 * All above "Setting up" may run in a signal handler. It calls only async-signal-safe functions and bare system calls,
 * takes no lock, and unwinds nothing. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <link.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <ucontext.h>
#include <unistd.h>

#ifdef __x86_64__
#define PC(context) (context)->uc_mcontext.gregs[REG_RIP]
#define SP(context) (context)->uc_mcontext.gregs[REG_RSP]
#define IS_SLOT(type) ((type) == R_X86_64_JUMP_SLOT || (type) == R_X86_64_GLOB_DAT)
#else
#define PC(context) (context)->uc_mcontext.pc
#define SP(context) (context)->uc_mcontext.sp
#define IS_SLOT(type) ((type) == R_AARCH64_JUMP_SLOT || (type) == R_AARCH64_GLOB_DAT)
#endif

#define COUNT(array) (sizeof(array) / sizeof *(array))

enum { STACK_KEPT = 1 << 17, SPARE_STACK = 1 << 19, NEAR = 1 << 16, EXPLAINING_SECONDS = 30 };

static pid_t owner;
static int (*jvm_handles)(int, siginfo_t *, void *, int);
/* The C library's own. The JDK's libjsig, if it is preloaded, would put our handler behind the JVM's, which we call. */
static int (*set_action)(int, const struct sigaction *, struct sigaction *);
static struct sigaction previous[NSIG];
static atomic_int reporting;

/* An isolated child has a file for its report. Any other process has a command that reads it. */
static const char *report_path;
static char **explainer, **explainer_environment;

/* The code of the libraries that were loaded last, but for the JVM's. */
static struct { _Atomic uintptr_t start, end; } libraries[1024];

/* The signals that the JVM is looking at. It takes many as a matter of course, and never returns from a crash. */
static struct { _Atomic uintptr_t thread; siginfo_t *info; ucontext_t *context; } pending[64];

static volatile sig_atomic_t exiting, exit_status;

static int out;
static char buffer[4096];
static size_t buffered;

static void flush(void) {
  for (size_t done = 0; done < buffered;) {
    ssize_t count = write(out, buffer + done, buffered - done);
    if (count < 0 && errno != EINTR) break;
    if (count > 0) done += count;
  }
  buffered = 0;
}

static void put(const char *text) {
  for (; *text; text++) {
    buffer[buffered++] = *text;
    if (buffered == sizeof buffer) flush();
  }
}

static void put_number(const char *before, uint64_t number, unsigned base, int width) {
  char digits[24], *first = digits + sizeof digits - 1;
  *first = 0;
  for (; number || width > 0; number /= base, width--) *--first = "0123456789abcdef"[number % base];
  put(before);
  put(first);
}

static void put_word(const char *before, uint64_t word) { put_number(before, word, 16, 16); }

static void put_registers(ucontext_t *context) {
#ifdef __x86_64__
  static const char *const names[] = {"R8",  "R9",  "R10", "R11", "R12", "R13", "R14", "R15",
                                      "RDI", "RSI", "RBP", "RBX", "RDX", "RAX", "RCX", "RSP"};
  for (unsigned i = 0; i < COUNT(names); i++) {
    put(names[i]);
    put_word("=0x", context->uc_mcontext.gregs[i]);
    put("\n");
  }
#else
  for (unsigned i = 0; i <= 30; i++) {
    put_number("R", i, 10, 1);
    put_word("=0x", context->uc_mcontext.regs[i]);
    put("\n");
  }
#endif
}

/* Through a pipe, since the kernel refuses an address that cannot be read, where we would crash again. */
static void put_stack(uintptr_t top) {
  int ends[2];
  if (pipe(ends) < 0) return;
  uint64_t words[64];
  for (uintptr_t at = top & -sizeof words; at - top + sizeof words < STACK_KEPT; at += sizeof words) {
    if (write(ends[1], (void *)at, sizeof words) < 0 || read(ends[0], words, sizeof words) < 0) continue;
    for (unsigned i = 0; i < COUNT(words); i += 2) {
      put_word("0x", at + 8 * i);
      put_word(":   ", words[i]);
      put_word(" ", words[i + 1]);
      put("\n");
    }
  }
  close(ends[0]);
  close(ends[1]);
}

static void write_report(int file, int signal, siginfo_t *info, ucontext_t *context) {
  out = file;
  put_word("#  at pc=0x", PC(context));
  put_number("\nsiginfo: si_signo: ", signal, 10, 1);
  put_word(", si_addr: 0x", (uintptr_t)info->si_addr);
  put("\nRegisters:\n");
  put_registers(context);
  put_word("Top of Stack: (sp=0x", SP(context));
  put(")\n");
  put_stack(SP(context));
  put("Dynamic libraries:\n");
  flush();
  int maps = open("/proc/self/maps", O_RDONLY);
  for (ssize_t count; maps >= 0 && (count = read(maps, buffer, sizeof buffer)) > 0; flush()) buffered = count;
  close(file);
}

/* Of two threads that crash together, one reports, and ends the process. */
static void take_turn(void) {
  while (atomic_exchange(&reporting, 1)) pause();
}

static void set_handler(int signal, void (*handler)(int)) {
  struct sigaction action = {.sa_handler = handler};
  set_action(signal, &action, NULL);
}

static void block_nothing(void) {
  sigset_t none;
  sigemptyset(&none);
  pthread_sigmask(SIG_SETMASK, &none, NULL);
}

static void die_of(int signal) {
  set_handler(signal, SIG_DFL);
  block_nothing();
  raise(signal);
  _exit(128 + signal);
}

static pid_t start_explainer(int input) {
  /* Not fork, whose handlers take locks. */
  pid_t child = vfork();
  if (child == 0) {
    block_nothing();
    alarm(EXPLAINING_SECONDS);
    dup2(input, STDIN_FILENO);
    fcntl(STDIN_FILENO, F_SETFD, 0);
    execve(explainer[0], explainer, explainer_environment);
    _exit(127);
  }
  return child;
}

static void explain(siginfo_t *info, ucontext_t *context) {
  int ends[2];
  take_turn();
  set_handler(SIGPIPE, SIG_IGN);
  if (pipe2(ends, O_CLOEXEC) < 0) return;
  pid_t child = start_explainer(ends[0]);
  close(ends[0]);
  write_report(ends[1], info->si_signo, info, context);
  while (child > 0 && waitpid(child, NULL, 0) < 0 && errno == EINTR) continue;
}

/* Other threads run on meanwhile, and must not end the process as if all were well. */
static void await_report(void) {
  while (reporting && getpid() == owner) pause();
}

static void explain_pending(void) {
  for (unsigned i = 0; i < COUNT(pending) && getpid() == owner; i++) {
    if (pending[i].thread == (uintptr_t)pthread_self()) {
      pending[i].thread = 0;
      explain(pending[i].info, pending[i].context);
      return;
    }
  }
  await_report();
}

/* The JVM's two ways to end once it has written its log. */
static void jvm_aborts(void) {
  explain_pending();
  die_of(SIGABRT);
}

static void jvm_exits(int status) {
  explain_pending();
  _exit(status);
}

static int is_in_a_library(uintptr_t address) {
  for (unsigned i = 0; i < COUNT(libraries); i++) {
    if (libraries[i].start <= address && address < libraries[i].end) return 1;
  }
  return 0;
}

static unsigned note_pending(siginfo_t *info, ucontext_t *context) {
  unsigned i = 0;
  for (; i < COUNT(pending); i++) {
    uintptr_t nobody = 0;
    if (atomic_compare_exchange_strong(&pending[i].thread, &nobody, (uintptr_t)pthread_self())) {
      pending[i].info = info;
      pending[i].context = context;
      break;
    }
  }
  return i;
}

static void on_signal_in_program(int signal, siginfo_t *info, void *any_context) {
  ucontext_t *context = any_context;
  int error = errno;
  uintptr_t pc = PC(context);
  /* The kernel leaves this out once a library has taken our handler away and put it back with signal(). */
  info->si_signo = signal;
  unsigned slot = note_pending(info, context);
  if (previous[signal].sa_handler != SIG_DFL) {
    previous[signal].sa_sigaction(signal, info, context);
  } else if (getpid() == owner) {
    /* For the log, which has the Java frames. */
    jvm_handles(signal, info, context, 1);
  } else {
    die_of(signal);
  }
  if (slot < COUNT(pending)) pending[slot].thread = 0;
  /* The JVM takes a critical function for Java code, and would throw StackOverflowError from the middle of it. */
  if (signal == SIGSEGV && (uintptr_t)PC(context) != pc && (uintptr_t)info->si_addr - SP(context) + NEAR < 2 * NEAR &&
      is_in_a_library(pc)) {
    PC(context) = pc;
    explain(info, context);
    die_of(signal);
  }
  errno = error;
}

static void on_signal_in_child(int signal, siginfo_t *info, void *any_context) {
  ucontext_t *context = any_context;
  int error = errno;
  if (getpid() != owner) die_of(signal);
  if (signal != SIGABRT && !is_in_a_library(PC(context)) && jvm_handles(signal, info, context, 0)) {
    errno = error;
    return;
  }
  take_turn();
  write_report(open(report_path, O_WRONLY | O_CREAT | O_EXCL, 0600), exiting ? 0 : signal, info, context);
  _exit(exiting ? exit_status : 128 + signal);
}

/* Setting up */

static pthread_key_t spare_key;

static void drop_spare_stack(void *spare) {
  stack_t current, none = {.ss_flags = SS_DISABLE};
  if (sigaltstack(NULL, &current) == 0 && (current.ss_sp != spare || sigaltstack(&none, NULL) == 0)) {
    munmap(spare, SPARE_STACK);
  }
}

/* Gives the calling thread a stack on which to report that its own has overflowed. It is untouched until a signal. */
static void add_spare_stack(void) {
  stack_t spare = {.ss_size = SPARE_STACK};
  spare.ss_sp = mmap(NULL, SPARE_STACK, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK, -1, 0);
  if (spare.ss_sp == MAP_FAILED) return;
  sigaltstack(&spare, NULL);
  pthread_setspecific(spare_key, spare.ss_sp);
}

struct start {
  void *(*routine)(void *);
  void *argument;
};

static struct start prepare_thread(void *given) {
  struct start start = *(struct start *)given;
  free(given);
  add_spare_stack();
  return start;
}

static void *begin_thread(void *given) {
  struct start start = prepare_thread(given);
  return start.routine(start.argument);
}

static int create_thread(pthread_t *thread, const pthread_attr_t *attributes, void *(*routine)(void *), void *argument) {
  struct start *start = malloc(sizeof *start);
  if (!start) return EAGAIN;
  *start = (struct start){routine, argument};
  int error = pthread_create(thread, attributes, begin_thread, start);
  if (error) free(start);
  return error;
}

#if __has_include(<threads.h>)
#include <threads.h>

static int begin_c11_thread(void *given) {
  struct start start = prepare_thread(given);
  return ((thrd_start_t)(void (*)(void))start.routine)(start.argument);
}

static int create_c11_thread(thrd_t *thread, thrd_start_t routine, void *argument) {
  struct start *start = malloc(sizeof *start);
  if (!start) return thrd_nomem;
  *start = (struct start){(void *(*)(void *))(void (*)(void))routine, argument};
  int result = thrd_create(thread, begin_c11_thread, start);
  if (result != thrd_success) free(start);
  return result;
}
#else
#define create_c11_thread NULL
#endif

/* A thread inherits no spare stack, and the JVM tells nobody that it ends. So the slots through which libraries call
 * these four functions are pointed at ours. */
static void *replacement(const char *name, int in_jvm) {
  if (!strcmp(name, "pthread_create")) return (void *)create_thread;
  if (!strcmp(name, "thrd_create")) return (void *)create_c11_thread;
  if (!in_jvm || !explainer) return NULL;
  return !strcmp(name, "abort") ? (void *)jvm_aborts : !strcmp(name, "_exit") ? (void *)jvm_exits : NULL;
}

static const ElfW(Phdr) *segment_at(struct dl_phdr_info *library, uintptr_t address, unsigned type) {
  for (const ElfW(Phdr) *segment = library->dlpi_phdr; segment < library->dlpi_phdr + library->dlpi_phnum; segment++) {
    if (segment->p_type == type && address - library->dlpi_addr - segment->p_vaddr < segment->p_memsz) return segment;
  }
  return NULL;
}

static void set_slot(struct dl_phdr_info *library, uintptr_t slot, void *function) {
  uintptr_t size = sysconf(_SC_PAGESIZE), page = slot & -size;
  const ElfW(Phdr) *loaded = segment_at(library, slot, PT_LOAD);
  /* The loader seals the pages that this segment reaches the end of. */
  int sealed = segment_at(library, page + size - 1, PT_GNU_RELRO) != NULL;
  if (!loaded || !(loaded->p_flags & PF_W) || (sealed && mprotect((void *)page, size, PROT_READ | PROT_WRITE))) return;
  *(void **)slot = function;
  if (sealed) mprotect((void *)page, size, PROT_READ);
}

static void redirect(struct dl_phdr_info *library, const ElfW(Dyn) *entry, int in_jvm) {
  uintptr_t values[DT_JMPREL + 1] = {0}, relative = 0;
  for (; entry->d_tag != DT_NULL; entry++) {
    if (entry->d_tag > 0 && entry->d_tag <= DT_JMPREL) values[entry->d_tag] = entry->d_un.d_val;
    if (entry->d_tag == DT_RELACOUNT) relative = entry->d_un.d_val;
  }
  /* glibc has added the library's address to these, and musl has not. */
  uintptr_t base = values[DT_SYMTAB] < library->dlpi_addr ? library->dlpi_addr : 0;
  const ElfW(Sym) *symbols = (void *)(base + values[DT_SYMTAB]);
  const char *names = (void *)(base + values[DT_STRTAB]);
  for (int calls = 0; calls <= 1; calls++) {
    const ElfW(Rela) *table = (void *)(base + values[calls ? DT_JMPREL : DT_RELA]);
    for (size_t i = calls ? 0 : relative; i < values[calls ? DT_PLTRELSZ : DT_RELASZ] / sizeof *table; i++) {
      if (!IS_SLOT(ELF64_R_TYPE(table[i].r_info))) continue;
      const ElfW(Sym) *symbol = &symbols[ELF64_R_SYM(table[i].r_info)];
      void *function = symbol->st_shndx == SHN_UNDEF ? replacement(names + symbol->st_name, in_jvm) : NULL;
      if (function) set_slot(library, library->dlpi_addr + table[i].r_offset, function);
    }
  }
}

static void adopt(struct dl_phdr_info *library) {
  static unsigned next;
  int in_jvm = segment_at(library, (uintptr_t)jvm_handles, PT_LOAD) != NULL;
  if (segment_at(library, (uintptr_t)adopt, PT_LOAD)) return;
  for (const ElfW(Phdr) *segment = library->dlpi_phdr; segment < library->dlpi_phdr + library->dlpi_phnum; segment++) {
    uintptr_t start = library->dlpi_addr + segment->p_vaddr;
    if (segment->p_type == PT_DYNAMIC) redirect(library, (void *)start, in_jvm);
    if (segment->p_type == PT_LOAD && (segment->p_flags & PF_X) && !in_jvm) {
      unsigned i = next++ % COUNT(libraries);
      libraries[i].end = 0;
      libraries[i].start = start;
      libraries[i].end = start + segment->p_memsz;
    }
  }
}

struct census {
  unsigned long long added, removed, left;
};

static unsigned long long adopted;

static int count_library(struct dl_phdr_info *library, size_t size, void *given) {
  struct census *census = given;
  (void)size;
  *census = (struct census){library->dlpi_adds, library->dlpi_subs, census->left + 1};
  return 0;
}

/* The new ones are last in the list. Returns 1 if that has changed since it was counted. */
static int adopt_if_new(struct dl_phdr_info *library, size_t size, void *given) {
  struct census *census = given;
  (void)size;
  if (library->dlpi_adds != census->added || library->dlpi_subs != census->removed) return 1;
  if (census->left-- <= census->added - adopted) adopt(library);
  return 0;
}

/* Takes in the libraries that have been loaded since the last call. One thread calls it at a time. */
static void adopt_libraries(void) {
  struct census census;
  if (!jvm_handles) return;
  do {
    census = (struct census){0};
    dl_iterate_phdr(count_library, &census);
    /* Waits for a library that another thread is loading, which is listed before its slots are filled. */
    dlclose(dlopen(NULL, RTLD_LAZY));
  } while (dl_iterate_phdr(adopt_if_new, &census));
  adopted = census.added;
}

static void install(void (*handler)(int, siginfo_t *, void *)) {
  static const int signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP};
  void *jvm = dlopen("libjvm.so", RTLD_LAZY | RTLD_NOLOAD);
  if (!jvm || pthread_key_create(&spare_key, drop_spare_stack)) return;
  jvm_handles = (int (*)(int, siginfo_t *, void *, int))dlsym(jvm, "JVM_handle_linux_signal");
  if (!jvm_handles) return;
  void *libc = dlopen("libc.so.6", RTLD_LAZY | RTLD_NOLOAD);
  set_action = libc ? (int (*)(int, const struct sigaction *, struct sigaction *))dlsym(libc, "sigaction") : sigaction;
  owner = getpid();
  add_spare_stack();
  adopt_libraries();
  for (unsigned i = 0; i < COUNT(signals); i++) {
    struct sigaction *before = &previous[signals[i]];
    set_action(signals[i], NULL, before);
    struct sigaction action = {
        .sa_sigaction = handler, .sa_mask = before->sa_mask, .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESTART};
    if (before->sa_handler == SIG_DFL || (before->sa_flags & SA_SIGINFO) || report_path) {
      set_action(signals[i], &action, NULL);
    }
  }
}

#ifdef __GLIBC__
/* A signal is the way to the registers. */
static void on_exit_called(int status, void *unused) {
  struct sigaction action = {.sa_sigaction = on_signal_in_child, .sa_flags = SA_SIGINFO | SA_ONSTACK};
  (void)unused;
  if (getpid() != owner) return;
  fflush(NULL);
  exit_status = status;
  exiting = 1;
  set_action(SIGABRT, &action, NULL);
  abort();
}
#endif

/* The native methods of LinuxCrashHandler */

/* NATIVE(name) is the JNI symbol of a method. The command line defines it, since our package may have been renamed. */

/* Places in JNI's table of functions, which its specification fixes. A JRE has no jni.h. */
enum { GET_ARRAY_LENGTH = 171, GET_BYTE_ARRAY_REGION = 200 };

/* Returns a list that ends in NULL, of the words in a Java array, each of which ends in NUL; or NULL. */
static char **words_in(void ***jni, void *array) {
  int length = ((int (*)(void *, void *))(*jni)[GET_ARRAY_LENGTH])(jni, array);
  char **words = calloc(length + 1, sizeof *words + 1);
  if (!words) return NULL;
  char *text = (char *)(words + length + 1);
  ((void (*)(void *, void *, int, int, char *))(*jni)[GET_BYTE_ARRAY_REGION])(jni, array, 0, length, text);
  for (int at = 0, i = 0; at < length; at += strlen(text + at) + 1) words[i++] = text + at;
  return words;
}

/* For an isolated child: a crash, or a call of exit, is written to a file and ends the process with no word. */
void NATIVE(report)(void ***jni, void *class, void *path) {
  char **words = words_in(jni, path);
  (void)class;
  if (!words) return;
  report_path = words[0];
  install(on_signal_in_child);
#ifdef __GLIBC__
  on_exit(on_exit_called, NULL);
#endif
}

/* For a program: once the JVM has had its say about a crash, a command gets the report as its input. */
void NATIVE(explain)(void ***jni, void *class, void *command, void *environment) {
  (void)class;
  explainer_environment = words_in(jni, environment);
  explainer = explainer_environment ? words_in(jni, command) : NULL;
  if (!explainer) return;
  install(on_signal_in_program);
  atexit(await_report);
}

void NATIVE(adopt)(void *jni, void *class) {
  (void)jni, (void)class;
  adopt_libraries();
}
