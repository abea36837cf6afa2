// What only the compiler knows of a class. The bits are in the order of the Java enum ClassFact.
#include <type_traits>
#include <typeindex>
#include <utility>

template <class T> using nativeimport_is = T;
template <class T> T &nativeimport_any();

#define NATIVEIMPORT_TEST(name, ...) \
  template <class T> constexpr auto nativeimport_##name(int) -> decltype((void)(__VA_ARGS__), true) { return true; } \
  template <class T> constexpr bool nativeimport_##name(char) { return false; }
#define NATIVEIMPORT_ONE nativeimport_any<T>()

NATIVEIMPORT_TEST(deletes, delete nativeimport_any<T *>())
NATIVEIMPORT_TEST(makes, new T())
NATIVEIMPORT_TEST(copies, new T(nativeimport_any<const T>()))
NATIVEIMPORT_TEST(hashes, std::hash<T>()(NATIVEIMPORT_ONE))
NATIVEIMPORT_TEST(ranges, NATIVEIMPORT_ONE.begin() != NATIVEIMPORT_ONE.end(), *++nativeimport_any<decltype(NATIVEIMPORT_ONE.begin())>())

// An operator must be declared: a class that converts to bool has == and < too, and they say nothing of it.
NATIVEIMPORT_TEST(equal_member, true && NATIVEIMPORT_ONE.operator==(NATIVEIMPORT_ONE))
NATIVEIMPORT_TEST(equal_free, true && operator==(NATIVEIMPORT_ONE, NATIVEIMPORT_ONE))
NATIVEIMPORT_TEST(less_member, true && NATIVEIMPORT_ONE.operator<(NATIVEIMPORT_ONE))
NATIVEIMPORT_TEST(less_free, true && operator<(NATIVEIMPORT_ONE, NATIVEIMPORT_ONE))
#ifdef __cpp_impl_three_way_comparison
NATIVEIMPORT_TEST(order_member, decltype(NATIVEIMPORT_ONE.operator<=>(NATIVEIMPORT_ONE))::less)
NATIVEIMPORT_TEST(order_free, decltype(operator<=>(NATIVEIMPORT_ONE, NATIVEIMPORT_ONE))::less)
NATIVEIMPORT_TEST(partial, decltype(NATIVEIMPORT_ONE <=> NATIVEIMPORT_ONE)::unordered)
#define NATIVEIMPORT_ORDERED ((nativeimport_order_member<T>(0) || nativeimport_order_free<T>(0)) && !nativeimport_partial<T>(0))
#else
#define NATIVEIMPORT_ORDERED false
#endif

#if defined __cpp_rtti || defined __GXX_RTTI
#define NATIVEIMPORT_RTTI true
#else
#define NATIVEIMPORT_RTTI false
#endif

template <class T> auto nativeimport_element(int) -> decltype(*NATIVEIMPORT_ONE.begin());
template <class T> void nativeimport_element(char);

template <class T> struct nativeimport_facts {
  unsigned bits;
  T *type;
  decltype(nativeimport_element<T>(0)) (*element)();
};

template <class T> constexpr unsigned nativeimport_bits() {
  return 1u << 31 | (std::is_destructible<T>::value && nativeimport_deletes<T>(0))
      | nativeimport_makes<T>(0) << 1 | nativeimport_copies<T>(0) << 2
      | std::is_copy_assignable<T>::value << 3 | std::is_abstract<T>::value << 4
      | std::is_polymorphic<T>::value << 5 | (std::is_polymorphic<T>::value && NATIVEIMPORT_RTTI) << 6
      | std::is_trivially_destructible<T>::value << 7
      | (nativeimport_equal_member<T>(0) || nativeimport_equal_free<T>(0)) << 8
      | (nativeimport_less_member<T>(0) || nativeimport_less_free<T>(0) || NATIVEIMPORT_ORDERED) << 9
      | nativeimport_hashes<T>(0) << 10 | nativeimport_ranges<T>(0) << 11
      | (nativeimport_makes<T>(0) && !std::is_trivially_default_constructible<T>::value) << 12;
}

#define NATIVEIMPORT_FACTS(symbol, ...) \
  extern "C" __attribute__((__used__)) const nativeimport_facts<__VA_ARGS__> symbol = {nativeimport_bits<__VA_ARGS__>(), 0, 0};
// Has the debug info describe a type.
#define NATIVEIMPORT_SHOW(symbol, ...) extern "C" __attribute__((__used__)) nativeimport_is<__VA_ARGS__> symbol = 0;
