# Many lambdas share a few stubs.
java> IntStream.range(0, 200_000).mapToLong(n -> Seen.address(x -> n) - n).distinct().count() < 20 ==> true
-- Seen.c --
long long address(int (*op)(int)) { return (long long)op + op(0); }
