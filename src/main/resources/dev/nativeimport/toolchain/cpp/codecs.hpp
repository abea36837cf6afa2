// Values on their way to and from Java. Each codec has read(in), write(out, value) or both: see docs/stored.md.
#include <cstddef>
#include <new>

namespace {

struct nativeimport_in {
  char *next;
  explicit nativeimport_in(void *packed) : next(static_cast<char *>(packed)) {}
  void *take(std::size_t size) { return (next += (size + 7) / 8 * 8) - (size + 7) / 8 * 8; }
  unsigned long long word() { return *static_cast<unsigned long long *>(take(8)); }
  void *address() { return reinterpret_cast<void *>(word()); }
};

#if defined __cpp_exceptions || defined __EXCEPTIONS
#define NATIVEIMPORT_THROW(exception) throw exception
#else
#define NATIVEIMPORT_THROW(exception) __builtin_abort()
#endif

struct nativeimport_out {
  char *data = nullptr;
  std::size_t size = 0, capacity = 0;
  nativeimport_out() {}
  nativeimport_out(const nativeimport_out &) = delete;
  ~nativeimport_out() { NATIVEIMPORT_FREE(data); }
  __attribute__((__noinline__)) void *room(std::size_t count) {
    count = (count + 7) / 8 * 8;
    if (size + count >= capacity) {
      char *larger = static_cast<char *>(NATIVEIMPORT_ALLOCATE(capacity = 2 * capacity + count + 64));
      if (!larger) NATIVEIMPORT_THROW(std::bad_alloc());
      if (size) __builtin_memcpy(larger, data, size);
      NATIVEIMPORT_FREE(data);
      data = larger;
    }
    return __builtin_memset(data + (size += count) - count, 0, count);
  }
  void word(unsigned long long value) { __builtin_memcpy(room(8), &value, 8); }
  void address(const volatile void *value) { word(reinterpret_cast<unsigned long long>(value)); }
  bool flag(bool present) { return word(present), present; }
  void give(nativeimport_reply *reply) {
    room(0);
    reply->nativeimport_data = data;
    reply->nativeimport_length = size;
    data = nullptr;
  }
};

template <class T> void *nativeimport_address(T &object) { return (void *)&reinterpret_cast<const volatile char &>(object); }

struct nativeimport_nothing {
  typedef void type;
};

// A number, an enum, a pointer or a plain struct.
template <class T> struct nativeimport_bytes {
  typedef T type;
  static T read(nativeimport_in &in) { return at(in.take(sizeof(T))); }
  static T at(const void *bytes) {
    alignas(T) char aligned[sizeof(T)];
    return *static_cast<T *>(__builtin_memcpy(aligned, bytes, sizeof(T)));
  }
  static void write(nativeimport_out &out, const T &value) { put(out.room(sizeof(T)), value); }
  static void put(void *to, const T &value) { __builtin_memcpy(to, nativeimport_address(value), sizeof(T)); }
};

// T has elements of the type E. Access says how it is made of them, and how they are copied from it.
template <class T, class E, class Access> struct nativeimport_elements {
  typedef T type;
  static T of(nativeimport_slice *slice) { return Access::template make<T>(static_cast<E *>(slice->nativeimport_data), slice->nativeimport_length); }
  static T read(nativeimport_in &in) {
    std::size_t count = in.word();
    return Access::template make<T>(static_cast<E *>(in.take(count * sizeof(E) + 1)), count);
  }
  static void write(nativeimport_out &out, const T &value) {
    out.word(value.size());
    Access::copy(value, static_cast<E *>(out.room(value.size() * sizeof(E) + 1)));
  }
  static void give(nativeimport_reply *reply, const T &value) {
    nativeimport_out out;
    Access::copy(value, static_cast<E *>(out.room(value.size() * sizeof(E))));
    out.size = value.size();
    out.give(reply);
  }
};

struct nativeimport_contiguous {
  template <class T, class E> static T make(E *first, std::size_t count) { return T(first, count); }
  template <class T, class E> static void copy(const T &value, E *to) {
    if (value.size()) __builtin_memcpy(to, value.data(), value.size() * sizeof(E));
  }
};

struct nativeimport_iterated {
  template <class T, class E> static T make(E *first, std::size_t count) { return T(first, first + count); }
  template <class T, class E> static void copy(const T &value, E *to) {
    for (E each : value) *to++ = each;
  }
};

struct nativeimport_c_string {
  typedef const char *type;
  static type read(nativeimport_in &in) { return in.word() ? static_cast<type>(in.take(in.word() + 1)) : nullptr; }
  static void write(nativeimport_out &out, type text) {
    if (!out.flag(text)) return;
    std::size_t count = __builtin_strlen(text);
    out.word(count);
    __builtin_memcpy(out.room(count + 1), text, count);
  }
};

// Writes the address that a codec of objects gives.
template <class Codec> struct nativeimport_addressed {
  template <class V> static void write(nativeimport_out &out, V &&value) { out.address(Codec::address(std::forward<V>(value))); }
};

template <class C> struct nativeimport_copied : nativeimport_addressed<nativeimport_copied<C>> {
  typedef C type;
  static const C &read(nativeimport_in &in) { return *static_cast<C *>(in.address()); }
  static void *address(const C &value) { return new C(value); }
};

template <class C> struct nativeimport_moved : nativeimport_addressed<nativeimport_moved<C>> {
  template <class V> static void *address(V &&value) { return new C(std::move(value)); }
};

struct nativeimport_in_place : nativeimport_addressed<nativeimport_in_place> {
  template <class V> static void *address(V &&value) { return nativeimport_address(value); }
};

// P is a pointer, or something that takes one over.
template <class P, class C> struct nativeimport_pointer : nativeimport_addressed<nativeimport_pointer<P, C>> {
  typedef P type;
  static P read(nativeimport_in &in) { return P(static_cast<C *>(in.address())); }
  static void *address(const P &value) { return value ? nativeimport_address(*value) : nullptr; }
};

struct nativeimport_released : nativeimport_addressed<nativeimport_released> {
  template <class V> static void *address(V &&value) { return (void *)value.release(); }
};

template <class T, class Part> struct nativeimport_optional {
  typedef T type;
  static T read(nativeimport_in &in) {
    T value;
    if (in.word()) value.emplace(Part::read(in));
    return value;
  }
  template <class V> static void write(nativeimport_out &out, V &&value) {
    if (out.flag(value.has_value())) Part::write(out, *value);
  }
};

template <class T, class Part> struct nativeimport_array {
  typedef T type;
  static T read(nativeimport_in &in) {
    T value;
    for (auto count = in.word(); count; count--) add(value, Part::read(in), 0);
    return value;
  }
  template <class U, class V> static auto add(U &to, V &&value, int) -> decltype(to.push_back(std::forward<V>(value))) { to.push_back(std::forward<V>(value)); }
  template <class U, class V> static void add(U &to, V &&value, char) { to.insert(std::forward<V>(value)); }
  template <class V> static void write(nativeimport_out &out, V &&value) {
    std::size_t start = out.size;
    unsigned long long count = 0;
    out.word(0);
    auto end = value.end();
    for (auto each = value.begin(); each != end; ++each, ++count) element(out, each, *each);
    __builtin_memcpy(out.data + start, &count, 8);
  }
  template <class I, class V> static void element(nativeimport_out &out, I &iterator, V &&value) {
    char *start = static_cast<char *>(nativeimport_address(iterator)), *at = static_cast<char *>(nativeimport_address(value));
    if (std::is_same<Part, nativeimport_in_place>::value && at >= start && at < start + sizeof iterator) {
      NATIVEIMPORT_THROW("its elements lie within its iterator, and cannot be copied");
    }
    Part::write(out, std::forward<V>(value));
  }
};

template <class T, class Key, class Value> struct nativeimport_map {
  typedef T type;
  static T read(nativeimport_in &in) {
    T map;
    for (auto count = in.word(); count; count--) {
      auto &&key = Key::read(in);
      map.emplace(std::forward<decltype(key)>(key), Value::read(in));
    }
    return map;
  }
  template <class V> static void write(nativeimport_out &out, V &&map) {
    out.word(map.size());
    for (auto &entry : map) Key::write(out, entry.first), Value::write(out, entry.second);
  }
};

// The values behind a pointer or a reference that the callee may write through.
template <class T, class Inward, class Outward> struct nativeimport_cells {
  struct owner {
    T *first;
    ~owner() { delete[] first; }
  } items{};
  std::size_t count = 0;
  explicit nativeimport_cells(nativeimport_slice *slice) {
    nativeimport_in in(slice->nativeimport_data);
    items.first = (count = in.word()) ? new T[count]() : nullptr;
    for (std::size_t i = 0; i < count; i++) {
      if (in.word()) items.first[i] = Inward::read(in);
    }
  }
  void write(nativeimport_out &out) {
    for (std::size_t i = 0; i < count; i++) Outward::write(out, items.first[i]);
  }
};

// The copies of a constructor's arguments that its object points to. They make a list.
struct nativeimport_held {
  nativeimport_held *next = nullptr;
  virtual ~nativeimport_held() { delete next; }
};

template <class T> struct nativeimport_held_value : nativeimport_held {
  T value;
  explicit nativeimport_held_value(T &given) : value(std::move(given)) {}
};

struct nativeimport_held_bytes : nativeimport_held {
  nativeimport_slice slice{};
  ~nativeimport_held_bytes() { ::operator delete(slice.nativeimport_data); }
};

struct nativeimport_holder {
  nativeimport_held *first = nullptr;
  ~nativeimport_holder() { delete first; }
  template <class H> H &add(H *held) { return held->next = first, first = held, *held; }
  template <class T> T &value(T given) { return add(new nativeimport_held_value<T>(given)).value; }
  nativeimport_slice *elements(nativeimport_slice *given, std::size_t each) {
    nativeimport_slice &copy = add(new nativeimport_held_bytes).slice;
    std::size_t size = (copy.nativeimport_length = given->nativeimport_length) * each;
    __builtin_memcpy(copy.nativeimport_data = ::operator new(size + 1), given->nativeimport_data, size);
    return &copy;
  }
  const char *text(const char *given) {
    nativeimport_slice whole = {const_cast<char *>(given), given ? __builtin_strlen(given) + 1 : 0};
    return given ? static_cast<const char *>(elements(&whole, 1)->nativeimport_data) : nullptr;
  }
  static void write(nativeimport_out &out, void *made, nativeimport_holder &copies) {
    out.address(made);
    out.address(copies.first);
    copies.first = nullptr;
  }
};

template <class Codec> typename Codec::type nativeimport_unpack(nativeimport_slice *slice) {
  nativeimport_in in(slice->nativeimport_data);
  return Codec::read(in);
}

#if defined __cpp_exceptions || defined __EXCEPTIONS
struct nativeimport_visit {
  void *arguments;
  std::size_t size;
  void (*take)(nativeimport_visit *, void *);
  long long thrown;
  bool taken;
};

// Java lends the result of a lambda to take, which must not throw.
template <class Result> struct nativeimport_answer : nativeimport_visit {
  typedef typename Result::type type;
  union { type value; };
  nativeimport_answer() : nativeimport_visit() {}
  ~nativeimport_answer() { if (taken) value.~type(); }
  static void keep(nativeimport_visit *visit, void *packed) {
    nativeimport_in in(packed);
    try {
      ::new (nativeimport_address(static_cast<nativeimport_answer *>(visit)->value)) type(Result::read(in));
      visit->taken = true;
    } catch (...) {
    }
  }
  type result() { return std::move(value); }
};

template <> struct nativeimport_answer<nativeimport_nothing> : nativeimport_visit {
  nativeimport_answer() : nativeimport_visit() {}
  static void keep(nativeimport_visit *visit, void *) { visit->taken = true; }
  void result() {}
};

// Its static is destroyed before those that were made earlier, which may hold lambdas.
inline void nativeimport_watch_exit(nativeimport_java::errands errand) {
  static struct watch {
    explicit watch(nativeimport_java::errands errand) { errand(0, 3, &nativeimport_java::exiting()); }
    ~watch() { nativeimport_java::gone() = true; }
  } once(errand);
}

template <class T, class Result, class... Parts> struct nativeimport_function {
  typedef T type;
  nativeimport_java lambda;
  static T read(nativeimport_in &in) {
    nativeimport_java::errands errand = reinterpret_cast<nativeimport_java::errands>(in.word());
    nativeimport_watch_exit(errand);
    nativeimport_java lambda(errand, in.word());
    lambda.retain();
    return T(nativeimport_function{lambda});
  }
  template <class... V> typename Result::type operator()(V &&...values) const {
    nativeimport_out out;
    out.room(0);
    int in_order[] = {0, (Parts::write(out, std::forward<V>(values)), 0)...};
    (void)in_order;
    nativeimport_answer<Result> visit;
    visit.arguments = out.data;
    visit.size = out.size;
    visit.take = visit.keep;
    lambda.call(static_cast<nativeimport_visit *>(&visit));
    if (visit.thrown) throw nativeimport_thrown(lambda.errand, visit.thrown);
    if (!visit.taken && !(std::is_same<Result, nativeimport_nothing>::value && lambda.gone())) throw "a Java lambda could not be called, or its result could not be kept";
    return visit.result();
  }
};
#else
template <class T, class... Parts> struct nativeimport_function {
  static_assert(sizeof(T) == 0, "a lambda may throw, so std::function needs exceptions");
};
#endif

} // namespace
