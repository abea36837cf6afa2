#include <cxxabi.h>
#include <exception>
#include <typeinfo>

namespace {

struct nativeimport_complaint {
  const char *nativeimport_text;
};

inline void nativeimport_require(void *reference) {
  if (!reference) throw nativeimport_complaint{"null was given for a C++ reference"};
}

template <class C> C nativeimport_make(nativeimport_slice *slice) {
  auto *first = static_cast<typename C::value_type *>(slice->nativeimport_data);
  if constexpr (__has_trivial_destructor(C)) {
    return C(first, slice->nativeimport_length); // A view, which copies nothing.
  } else {
    return C(first, first + slice->nativeimport_length);
  }
}

template <class C> void nativeimport_copy(const C &from, void *to) {
  auto *next = static_cast<typename C::value_type *>(to);
  for (auto element : from) *next++ = element;
}

template <class C> void nativeimport_copy_back(const C &from, nativeimport_slice *slice) {
  if (from.size() != slice->nativeimport_length) {
    throw nativeimport_complaint{"it resized a vector that stands for a Java array, which cannot follow; return the vector instead"};
  }
  nativeimport_copy(from, slice->nativeimport_data);
}

template <class C> void nativeimport_give(nativeimport_reply *reply, const C &result) {
  void *copy = __builtin_malloc(result.size() * sizeof(typename C::value_type) + 1);
  if (!copy) throw nativeimport_complaint{"there is no memory for the result"};
  nativeimport_copy(result, copy);
  reply->nativeimport_data = copy;
  reply->nativeimport_length = result.size();
}

// Describes the exception that is being handled.
__attribute__((noinline, cold)) inline void nativeimport_fail(nativeimport_reply *reply) {
  const std::type_info *type = abi::__cxa_current_exception_type();
  char *readable = type ? abi::__cxa_demangle(type->name(), nullptr, nullptr, nullptr) : nullptr;
  const char *kind = readable ? readable : "an exception of another language";
  const char *what = "";
  char number[24];
  try {
    throw;
  } catch (const nativeimport_complaint &complaint) {
    kind = complaint.nativeimport_text;
  } catch (const std::exception &exception) {
    what = exception.what();
  } catch (const char *text) {
    what = text ? text : "";
  } catch (int value) {
    __builtin_snprintf(number, sizeof number, "%d", value);
    what = number;
  } catch (...) {
  }
  unsigned long size = __builtin_strlen(kind) + __builtin_strlen(what) + 3;
  char *message = static_cast<char *>(__builtin_malloc(size));
  if (reply->nativeimport_length) __builtin_free(reply->nativeimport_data);
  reply->nativeimport_data = message;
  reply->nativeimport_length = message ? __builtin_snprintf(message, size, "%s%s%s", kind, *what ? ": " : "", what) : 0;
  reply->nativeimport_failed = 1;
  __builtin_free(readable);
}

} // namespace
