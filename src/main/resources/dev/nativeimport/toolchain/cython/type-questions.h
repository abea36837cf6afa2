/* Written by nativeimport, and included last by the C that Cython wrote. Widths.java reads the answers. */
#pragma GCC system_header
#ifdef __cplusplus
#define NATIVEIMPORT_EXTERN extern "C"
#else
#define NATIVEIMPORT_EXTERN extern
#endif

#define NATIVEIMPORT_ANSWER(number, value) \
  NATIVEIMPORT_EXTERN __attribute__((visibility("default"))) const __INT64_TYPE__ nativeimport_width_##number; \
  const __INT64_TYPE__ nativeimport_width_##number = (__INT64_TYPE__)(value);

/* The number of an enum's constant. */
#define NATIVEIMPORT_value(number, ...) NATIVEIMPORT_ANSWER(number, __VA_ARGS__)

/* Twice the size, and one more if the type has a sign or a fraction. */
#define NATIVEIMPORT_whole(number, ...) NATIVEIMPORT_ANSWER(number, 2 * sizeof(__VA_ARGS__) + ((__VA_ARGS__)-1 < (__VA_ARGS__)1))
#define NATIVEIMPORT_real(number, ...) NATIVEIMPORT_ANSWER(number, 2 * sizeof(__VA_ARGS__) + ((__VA_ARGS__)0.5 < (__VA_ARGS__)0.75))

