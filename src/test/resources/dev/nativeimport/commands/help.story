# A command's help has its own options and the common ones.
$ nativeimport run --help
stdout has --watch --cache-dir
