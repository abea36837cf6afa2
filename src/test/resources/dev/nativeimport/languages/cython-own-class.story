# The class that is named like its module is the module's class, unless a function would clash with a method.
needs cython
set optimize debug
java> var dog = new Dog("rex");
java> List.of(dog.name(), Dog.breeds(), new Dog.Puppy("pip") instanceof Dog) ==> ["rex", 2L, true]
java> List.of(new Cat.Cat_().purr(), Cat.purr()) ==> ["method", "function"]

# An object stays with the version that made it, even where the next lacks its method.
edit Dog.pyx 'def old(self): return 1' 'def new(self): return 2'
java> var numbers = Dog.numbers();
java> NativeImport.module(Dog.class).reload() ==> true
java> dog.old() ==> 1L
java> new Dog("max").old() ==> throws BindingException: Dog.Dog.old does not fit what was built...
java> Dog.echo(dog) ==> throws BindingException: parameter value of echo: this Dog was made by another version of Dog...
java> Dog.echo(new Dog("max")) instanceof Dog ==> true
java> Dog.echo(numbers).toString() ==> "{1}"

# An object of another module can be passed, and comes back with no class of its own.
java> Cat.Cat_.wrap(((PythonObject) Dog.echo(new Cat.Cat_())).segment()).purr() ==> "method"
-- Dog.pyx --
# cython: language_level=3
cdef class Dog:
    cdef readonly str name
    def __init__(self, name): self.name = name
    def old(self): return 1
class Puppy(Dog): pass
def breeds(): return 2
def numbers(): return {1}
def echo(value): return value
-- Cat.pyx --
# cython: language_level=3
class Cat:
    def purr(self): return "method"
def purr(): return "function"
