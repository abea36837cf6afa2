# Under compile_python a .py file is a module, and the same one for Python's imports. Another source of its name wins.
needs cython
set optimize debug
call tools.state.get() ==> throws ConfigException: there is no module tools.state...
set compile_python true
java> tools.state.put(5);
java> List.of(tools.user.get(), new tools.state.Box(2).size(), tools.twin.which()) ==> [5L, 2L, 1]
-- tools/__init__.py --
-- tools/state.py --
# cython: language_level=3
value = 0
def put(n):
    global value
    value = n
class Box:
    def __init__(self, size): self.size = size
-- tools/user.py --
# cython: language_level=3
from . import state
def get(): return state.value
-- tools/twin.py --
def which(): return 0
-- tools/twin.c --
int which(void) { return 1; }
