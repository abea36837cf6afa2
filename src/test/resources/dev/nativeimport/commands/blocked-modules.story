# A mistyped name, or a file in the way, does not stop the other modules.
$ nativeimport generate -d ../out Typo a.Blocked Z
exits 1
stderr has 'no module Typo' 'for a.Blocked'
ls ../out
> Z.java
> a
-- a/Blocked.c --
-- Z.c --
-- ../out/a --
A file where the package's folder should be.
