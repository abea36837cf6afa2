/* Structs by value, unions, bit-fields, globals and macros. C89, and clean under strict warnings. */
#define SIDES 4
#define HALF 0.5
#define TITLE "shapes"
#define HIGH_BIT 0x80000000u
#define LAST_CHARACTER ((char)200)
#define AREA(width, height) ((width) * (height))

typedef enum { RED, GREEN = 5, BLUE } Color;
typedef struct { float x; double y; } Point;
typedef struct { char tag; Color color; Point corners[2]; } Box;
typedef struct { unsigned low : 3; signed int middle : 7; unsigned : 2; unsigned high : 9; } Flags;
typedef union { int whole; float real; } Word;
struct Unused { short a; long b; };

#define BOX_SIZE sizeof(Box)

extern int calls;
extern const double scale;
extern Point origin;
Point middle(Box box);
Box painted(Box box, Color color);
Flags raised(Flags flags);
Word negated(Word word);
int same_int(int value);
unsigned same_unsigned(unsigned value);
long total(const int *values, int count);

int calls;
const double scale = 2.5;
Point origin = {1, 2};

static float mean(float a, float b) { return (a + b) / 2; }

Point middle(Box box) {
  Point point;
  point.x = mean(box.corners[0].x, box.corners[1].x);
  point.y = (box.corners[0].y + box.corners[1].y) * HALF;
  calls++;
  return point;
}

Box painted(Box box, Color color) {
  box.color = color;
  return box;
}

Flags raised(Flags flags) {
  flags.low = 7;
  flags.middle = -60;
  return flags;
}

Word negated(Word word) {
  word.real = -word.real;
  return word;
}

/* These two have the same machine code, which a linker may fold. */
int same_int(int value) { return value; }
unsigned same_unsigned(unsigned value) { return value; }

long total(const int *values, int count) {
  long sum = 0;
  while (count--) sum += values[count];
  return sum;
}
