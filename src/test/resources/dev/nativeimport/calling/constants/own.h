#define FROM_HEADER (N * 2)
enum { UNUSED = -3, BIG = 1 << 30 };
