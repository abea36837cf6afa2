# A module sees its distutils macros and its Python and Cython neighbours (5 + 7 + 8), and leaves nothing beside them.
needs cython
set optimize debug
shares cython
java> demo.Fast.imported() ==> 20L
ls .
> demo/Fast.pyx
> demo/plain.py
> demo/sibling.pyx
