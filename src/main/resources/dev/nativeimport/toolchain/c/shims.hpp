// This must compile under any standard from C++98 on, with or without exceptions and type information.
#include <cxxabi.h>
#include <exception>
#include <typeinfo>

#define NATIVEIMPORT_FIRST(C, slice) static_cast<C::value_type *>(slice->nativeimport_data)
#define NATIVEIMPORT_VIEW(C, slice) NATIVEIMPORT_FIRST(C, slice), slice->nativeimport_length
#define NATIVEIMPORT_RANGE(C, slice) NATIVEIMPORT_FIRST(C, slice), NATIVEIMPORT_FIRST(C, slice) + slice->nativeimport_length
#if __cplusplus >= 201103L
#define NATIVEIMPORT_MOVE(C, value) static_cast<C &&>(value)
#else
#define NATIVEIMPORT_MOVE(C, value) value
#endif

// Java frees a reply's data. On Windows each C runtime has a heap of its own, so that comes from the system's.
#ifdef _WIN32
extern "C" void *nativeimport_allocate(unsigned, __typeof__(sizeof 0)) __asm__("LocalAlloc");
extern "C" void *nativeimport_free(void *) __asm__("LocalFree");
#define NATIVEIMPORT_ALLOCATE(size) nativeimport_allocate(0, size)
#define NATIVEIMPORT_FREE nativeimport_free
#else
#define NATIVEIMPORT_ALLOCATE __builtin_malloc
#define NATIVEIMPORT_FREE __builtin_free
#endif

// One hold on a Java object. The errands are those of the Java enum Shims.Errand.
struct nativeimport_java {
  typedef void (*errands)(long long, long long, void *);
  errands errand;
  long long number;
  nativeimport_java(errands its_errand, long long its_number) : errand(its_errand), number(its_number) {}
  nativeimport_java(const nativeimport_java &other) : errand(other.errand), number(other.number) { retain(); }
  ~nativeimport_java() { if (!gone() && !(exiting() && *exiting())) errand(number, 2, 0); }
  void call(void *address) const { if (!gone()) errand(number, 0, address); }
  void retain() const { if (!gone()) errand(number, 1, 0); }

  // The destructors of statics run after the JVM has stopped, when an errand would crash. Java sets the first as it begins to stop.
  static volatile char *&exiting() { static volatile char *flag; return flag; }
  static bool &gone() { static bool flag; return flag; }

private:
  void operator=(const nativeimport_java &);
};

// What a Java lambda threw, on its way to the shim that Java called, which may be in another unit.
struct nativeimport_thrown : std::exception {
  nativeimport_java thrown;
  nativeimport_thrown(nativeimport_java::errands errand, long long number) : thrown(errand, number) {}
  ~nativeimport_thrown() throw() {}
  const char *what() const throw() { return "a Java lambda has thrown"; }
};

namespace {

// Names a struct through a pointer to a member, where a function of the same name cannot hide it, and checks its size.
template <class M, __typeof__(sizeof 0) size> struct nativeimport_class;
template <class C, __typeof__(sizeof 0) size> struct nativeimport_class<int C::*, size> {
  typedef char nativeimport_is_the_same_struct[sizeof(C) == size ? 1 : -1];
  typedef C nativeimport_type;
};

inline bool nativeimport_complain(nativeimport_reply *reply, const char *kind, const char *what = "") {
  __typeof__(sizeof 0) size = __builtin_strlen(kind) + __builtin_strlen(what) + 3;
  char *message = static_cast<char *>(NATIVEIMPORT_ALLOCATE(size));
  if (reply->nativeimport_length) NATIVEIMPORT_FREE(reply->nativeimport_data);
  reply->nativeimport_data = message;
  reply->nativeimport_length = message ? __builtin_snprintf(message, size, "%s%s%s", kind, *what ? ": " : "", what) : 0;
  reply->nativeimport_failed = 1;
  return false;
}

inline bool nativeimport_require(nativeimport_reply *reply, void *reference) {
  return reference || nativeimport_complain(reply, "null was given for a C++ reference");
}

template <class C> void nativeimport_copy(const C &from, void *to) {
  typename C::value_type *next = static_cast<typename C::value_type *>(to);
  for (__typeof__(sizeof 0) i = 0, n = from.size(); i < n; i++) next[i] = from[i];
}

template <class C> bool nativeimport_copy_back(nativeimport_reply *reply, const C &from, nativeimport_slice *slice) {
  if (from.size() != slice->nativeimport_length) {
    return nativeimport_complain(reply, "it resized a vector that stands for a Java array, which cannot follow; return the vector instead");
  }
  nativeimport_copy(from, slice->nativeimport_data);
  return true;
}

template <class C> bool nativeimport_give(nativeimport_reply *reply, const C &result) {
  void *copy = NATIVEIMPORT_ALLOCATE(result.size() * sizeof(typename C::value_type) + 1);
  if (!copy) return nativeimport_complain(reply, "there is no memory for the result");
  nativeimport_copy(result, copy);
  reply->nativeimport_data = copy;
  reply->nativeimport_length = result.size();
  return true;
}

#if defined __cpp_exceptions || defined __EXCEPTIONS
#define NATIVEIMPORT_TRY try
#define NATIVEIMPORT_CATCH(reply) catch (...) { nativeimport_fail(reply); }

// Describes the exception that is being handled.
__attribute__((__noinline__, __cold__)) inline void nativeimport_fail(nativeimport_reply *reply) {
  const std::type_info *type = abi::__cxa_current_exception_type();
  char *readable = type ? abi::__cxa_demangle(type->name(), 0, 0, 0) : 0;
  const char *what = "";
  char number[24];
  long long failed = 1;
  try {
    throw;
  } catch (const nativeimport_thrown &exception) {
    exception.thrown.retain();
    failed = exception.thrown.number;
  } catch (const std::exception &exception) {
    what = exception.what();
  } catch (const char *text) {
    what = text ? text : "";
  } catch (int value) {
    __builtin_snprintf(number, sizeof number, "%d", value);
    what = number;
  } catch (...) {
  }
  nativeimport_complain(reply, readable ? readable : "an exception of another language", what);
  reply->nativeimport_failed = failed;
  __builtin_free(readable);
}
#else
#define NATIVEIMPORT_TRY
#define NATIVEIMPORT_CATCH(reply)
#endif

} // namespace
