# A wrong command line gets a message, status 2 and no stack trace.
case WORDS=''                             SAYS=command
case WORDS=biuld                          SAYS=build
case WORDS=run                            SAYS=.java
case WORDS='run Nope.java'                SAYS=Nope.java
case WORDS='run --set verbos=1 Main.java' SAYS=verbose
case WORDS='inspect Nope'                 SAYS=Nope
case WORDS=generate                       SAYS=-d
case WORDS='build my-lib.c'               SAYS=aliases
$ nativeimport @WORDS@
exits 2
>
2> nativeimport: ...@SAYS@...
stderr lacks '\tat '
-- Main.java --
void main() {}
-- my-lib.c --
