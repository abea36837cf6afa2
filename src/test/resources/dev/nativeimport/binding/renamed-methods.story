# Methods whose changed names would collide reach their own functions.
needs 'cc -std=c2x'
java> Fast.new__() ==> "new"
java> Fast.new_() ==> "new_"
java> Fast.a_() ==> "a😀"
java> Fast.a__() ==> "a😁"
java> Fast.__() ==> "_"
-- Fast.c --
const char *new(void) { return "new"; }
const char *new_(void) { return "new_"; }
const char *a😀(void) { return "a😀"; }
const char *a😁(void) { return "a😁"; }
const char *_(void) { return "_"; }
