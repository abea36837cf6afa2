# A wrong command line gets a message, status 2 and no stack trace.
case WORDS=''                             SAYS='Give a command'
case WORDS=biuld                          SAYS='Did you mean: nativeimport build?'
case WORDS=run                            SAYS="Missing required parameter: 'FILE.java"
case WORDS='run Nope.java'                SAYS=Nope.java
case WORDS='run --set verbos=1 Main.java' SAYS='nearest valid one is verbose'
case WORDS='inspect Nope'                 SAYS='no module Nope'
case WORDS=generate                       SAYS="Missing required option: '--directory"
case WORDS='build my-lib.c'               SAYS=aliases
$ nativeimport @WORDS@
exits 2
>
2> nativeimport: ...@SAYS@...
stderr lacks '\tat '
-- Main.java --
void main() {}
-- my-lib.c --
