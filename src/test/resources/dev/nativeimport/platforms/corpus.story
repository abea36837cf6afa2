# One program prints the same on every system.
needs c++
copies corpus
$ nativeimport run Main.java
> 42 -42 4000000000 7
> 100 5000000000 1.5 hello onward
> [-1, 2, -3] -83
> Point[x=2.0, y=1.0] -9
> Tally[count=3, tag=2, history=[6, -3], mean=0.5]
> 34 0 xxx 1.5
> 200
> C says 1
> hi! 9 3 [-2, 4]
> std::invalid_argument: negative
> long has ...
