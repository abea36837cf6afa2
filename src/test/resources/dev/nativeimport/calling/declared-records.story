# A declared record is checked against its struct member by member.
java> Fast.good(new Fast.P(1, 2)) ==> P[xPos=1, y=3]
java> Fast.swapped(new Fast.Swapped(1, 2)) ==> throws BindingException: ...[x_pos, y]...
java> Fast.typed(new Fast.Typed(1, 2)) ==> throws BindingException: ...member y...
-- Fast.c --
struct p { int x_pos, y; };
struct p good(struct p p) { p.y++; return p; }
int swapped(struct p p) { return 0; }
int typed(struct p p) { return 0; }
-- Fast.java --
class Fast {
  record P(int xPos, int y) {}
  record Swapped(int y, int xPos) {}
  record Typed(int xPos, double y) {}
  static native P good(P p);
  static native int swapped(Swapped p);
  static native int typed(Typed p);
}
