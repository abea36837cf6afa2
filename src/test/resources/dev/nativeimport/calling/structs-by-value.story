# A struct or a union is a record, with its arrays and its anonymous members.
case CC=gcc DWARF=5
case CC=gcc DWARF=4
case CC=clang DWARF=5
compiler @CC@
set compile_args '-gdwarf-@DWARF@ -Wall -Wextra -Werror -Wno-psabi'
shares structs
java> Fast.move(new Fast.Point(1, 2)) ==> Point[x=2, y=4.0]
java> Fast.move(null) ==> throws NullPointerException
java> Fast.flip(Fast.Word.ofF(1.5f)).f() ==> -1.5f
java> Fast.Point[] corners = {new Fast.Point(1, 2), new Fast.Point(3, 4)};
java> var given = new Fast.shape(corners, (short) 2, Fast.shape_anon2.ofI(3), "A", new int[][] {{1, 2}, {3}});
java> var changed = new Fast.shape(corners, (short) 2, Fast.shape_anon2.ofI(3), "out", new int[][] {{1, 2}, {3 + 'A' + 2 + 3, 0}});
java> Fast.same(given).equals(changed) ==> true
