typedef struct { int x, y; } Point;
Point where(void) { return (Point){1, 2}; }
