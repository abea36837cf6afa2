# Variadic arguments are promoted as C promotes them.
shares callbacks
java> byte[] out = new byte[99];
java> int n = Fast.format(out, "%d %lld %.1f %.1f %s %c %d %llx", (short) -1, 1L << 40, 1.5f, 2.5, "é", 'x', true, null);
java> new String(out, 0, n) ==> "-1 1099511627776 1.5 2.5 é x 1 0"
java> Fast.format(out, "%d", List.of()) ==> throws IllegalArgumentException
