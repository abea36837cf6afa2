# A module or a struct may be named like something that generated code uses.
java> Site.make(3).Site__() ==> 3
java> dev.x_of(new dev.Linkage_(4)) ==> 4
-- Site.c --
struct Site { int Site; };
struct Site make(int Site) { return (struct Site) {Site}; }
-- dev.c --
struct Linkage { int x; };
int x_of(struct Linkage l) { return l.x; }
