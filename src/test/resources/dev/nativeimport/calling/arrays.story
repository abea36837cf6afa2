# What C writes to an array is copied back, unless the pointer is const.
case DWARF=4
case DWARF=5
compiler gcc clang
set compile_args -gdwarf-@DWARF@
shares values
java> int[] xs = {1, 2}, many = new int[100_000];
java> demo.Fast.twice(xs, 2); demo.Fast.scribble(xs);
java> xs ==> int[] {2, 4}
java> many[99_999] = 4; demo.Fast.twice(many, many.length);
java> many[99_999] ==> 8
java> boolean[] flags = {false}; demo.Fast.invert(flags);
java> flags ==> boolean[] {true}

# An array that is given twice has one address.
java> double[] one = {0};
java> demo.Fast.same(one, one) ==> 1
java> one ==> double[] {5.0}
