/* A variable of ours shows the type of a name in the debug info, and holds its value or its address. */
#if !defined __cplusplus
#define NATIVEIMPORT_ANSWER __attribute__((__used__))
#define NATIVEIMPORT_CONST __const
#define NATIVEIMPORT_POINTER(nativeimport_name) __typeof__(nativeimport_name) *__const
#define NATIVEIMPORT_REQUIRE_CONSTANT(nativeimport_symbol, nativeimport_name)
#else
#define NATIVEIMPORT_ANSWER extern "C" __attribute__((__used__))
/* A pointer to a type, without its typedef: one that is described would lend its name to what is bound under another.
   g++ describes any typedef that a cast names. */
template <class nativeimport_type> nativeimport_type *nativeimport_bare();
#define NATIVEIMPORT_BARE(nativeimport_name) __typeof__(::nativeimport_bare< nativeimport_name >())
/* C++ would also take a value that is worked out at run time, and the file would then hold zeros. */
#if __cplusplus >= 201103L
#define NATIVEIMPORT_CONST constexpr
#define NATIVEIMPORT_POINTER(nativeimport_name) constexpr __typeof__(nativeimport_name) *
#define NATIVEIMPORT_REQUIRE_CONSTANT(nativeimport_symbol, nativeimport_name)
#else
#define NATIVEIMPORT_CONST __const
#define NATIVEIMPORT_POINTER(nativeimport_name) __typeof__(nativeimport_name) *__const
#define NATIVEIMPORT_REQUIRE_CONSTANT(nativeimport_symbol, nativeimport_name) \
  typedef char nativeimport_symbol##_is_constant[__builtin_constant_p(nativeimport_name) ? 1 : -1];
#endif
#endif
