# A module sees its distutils macros and its Python and Cython neighbours (5 + 7 + 8).
# Neither importing them nor writing a traceback leaves anything beside them.
needs cython
set optimize debug
shares cython
java> demo.Fast.imported() ==> 20L
java> demo.Fast.outer(0) ==> throws NativeException: ZeroDivisionError...
ls .
> demo/Fast.pyx
> demo/plain.py
> demo/sibling.pyx
