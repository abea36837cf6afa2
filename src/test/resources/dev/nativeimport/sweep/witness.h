/* What the witness prints, one fact to a line. It includes no header, which could change what the module declares. */
#define SWEEP_FACT(key, value) __builtin_printf("%s\t%lld\n", key, (long long)(value))

#define SWEEP_NUMBER(key, value) __builtin_printf("%s\t%lld %a\n", key, (long long)(value), (double)(value))

#define SWEEP_TEXT(key, value) sweep_text(key, (const char *)(value), 0)

/* A literal may have a NUL inside. One with the size of a pointer cannot be told from a pointer, and ends there. */
#define SWEEP_LITERAL(key, value) \
  sweep_text(key, (const char *)(value), sizeof(value) == sizeof(char *) ? 0 : sizeof(value) - 1)

/* Finds a bit-field by reading, since it may be const. */
#define SWEEP_BITS(key, type, member)                                   \
  {                                                                     \
    static union {                                                      \
      unsigned char sweep_bytes[sizeof(type)];                          \
      char sweep_align __attribute__((aligned(__alignof__(type))));     \
    } sweep_room;                                                       \
    long sweep_bit, sweep_first = 0, sweep_width = 0;                   \
    for (sweep_bit = 8 * sizeof(type); sweep_bit-- > 0;) {              \
      sweep_room.sweep_bytes[sweep_bit / 8] = 1 << sweep_bit % 8;       \
      if ((long long)((type *)sweep_hide(&sweep_room))->member) {       \
        sweep_first = sweep_bit;                                        \
        sweep_width++;                                                  \
      }                                                                 \
      sweep_room.sweep_bytes[sweep_bit / 8] = 0;                        \
    }                                                                   \
    __builtin_printf("%s\t%ld:%ld\n", key, sweep_first, sweep_width);   \
  }

static void *sweep_hide(void *sweep_address) {
  __asm__ __volatile__("" : "+r"(sweep_address) : : "memory");
  return sweep_address;
}

static void sweep_text(const char *sweep_key, const char *sweep_at, long sweep_least) {
  __builtin_printf("%s\t%s", sweep_key, sweep_at ? "" : "null");
  while (sweep_at && (sweep_least-- > 0 || *sweep_at)) __builtin_printf("%02x", (unsigned char)*sweep_at++);
  __builtin_printf("\n");
}
