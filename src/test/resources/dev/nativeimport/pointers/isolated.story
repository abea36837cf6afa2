# Strings in an array cross to an isolated module, and a Ptr does not.
java> String[] words = {"one", null, "two"};
java> Fast.rotate(words) + Arrays.toString(words) ==> "3[two, null, one]"
java> Fast.first(Fast.p.allocate(arena)) ==> throws BindingException: ...as a p.Ptr is an address...
-- Fast.c --
// nativeimport: typed = true
// nativeimport: isolate = true
struct p { int x; };
int rotate(const char **words) { const char *first = words[0]; words[0] = words[2]; words[2] = first; return words[3] ? 0 : 3; }
int first(struct p *p) { return p->x; }
