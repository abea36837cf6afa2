# A missing compiler says what to install.
needs linux
call A.f() ==> throws BuildException: ...apt install rustc...
call B.f() ==> throws BuildException: ...apt install cython3 python3-dev...
call C.f() ==> throws BuildException: ...apt install g++...
-- nativeimport.toml --
env = { PATH = '@TEMP@', RUSTC = '', CYTHON = '' }
-- A.rs --
-- B.pyx --
-- C.cpp --
