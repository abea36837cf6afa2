# cython: language_level=3

cpdef int add(int a, int b):
    return a + b

def add_boxed(int a, int b):
    return a + b

cdef class Adder:
    cpdef int add(self, int a, int b):
        return a + b

    def add_boxed(self, int a, int b):
        return a + b
