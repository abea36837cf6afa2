# A struct of one floating-point number crosses rightly, though older gccs for Windows pass it as the number.
java> Fast.half(new Fast.Metres(3f)) ==> Metres[value=1.5]
java> Fast.plus(1, new Fast.Boxed(new double[] {2.5})) ==> 3.5
-- Fast.c --
typedef struct { float value; } Metres;
typedef struct { double only[1]; } Boxed;
Metres half(Metres m) { return (Metres){m.value / 2}; }
double plus(int n, Boxed b) { return n + b.only[0]; }
