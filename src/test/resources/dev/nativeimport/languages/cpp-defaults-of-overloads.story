# Where the text cannot tell which of two overloads has the default arguments, the shorter call is left out with a reason.
needs c++
java> Sums.add(1, 2) + Sums.add(0.5, 1) ==> 4.5
left-out Sums
> [add(...)] its default arguments do not count...
-- Sums.cpp --
int add(int a, int b = 5) { return a + b; }
double add(double a, double b) { return a + b; }
