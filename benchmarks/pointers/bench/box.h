typedef struct { int length, width; } Box;

int area(const Box *box) { return box->length * box->width; }
