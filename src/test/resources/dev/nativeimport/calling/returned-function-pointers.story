# A function pointer from C can be called, and goes back as the same address.
shares callbacks
java> Fast.get(1).apply(5) ==> -5
java> Fast.is_negate(Fast.get(1)) ==> 1
java> Fast.get(0) ==> null
