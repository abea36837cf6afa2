def below(int limit=30):
    """Returns the primes below a limit."""
    cdef int n
    found = []
    for n in range(2, limit):
        if all(n % p for p in found):
            found.append(n)
    return found
