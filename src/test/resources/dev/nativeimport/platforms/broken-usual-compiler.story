# A cc that only says to install one, as on a new Mac, gives way to a compiler that works.
needs gcc
set env 'PATH=@ROOT@/stubs:/usr/local/bin:/usr/bin:/bin'
call Fast.f() ==> 1
-- stubs/cc --
#!/bin/sh
echo "no developer tools were found" >&2
exit 1
-- Fast.c --
int f(void) { return 1; }
