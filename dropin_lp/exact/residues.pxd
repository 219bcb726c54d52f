# Arithmetic modulo a prime below 2**28. A residue lies between -p/2 and p/2, so a product has
# 54 bits, and a run of 256 products is added up before it must be divided. Inline, as it is hot.
from dropin_lp.linalg.native cimport *

cdef struct Modulus:
    int64_t prime
    double inverse

cdef struct Division:  # the number quotient * prime + remainder
    int64_t quotient
    int64_t remainder


cdef inline Modulus modulus_of(int64_t prime) noexcept nogil:
    cdef Modulus modulus
    modulus.prime = prime
    modulus.inverse = 1.0 / prime
    return modulus


cdef inline Division divided(int64_t number, Modulus modulus) noexcept nogil:
    # A rounding error can only choose the other of two remainders near p/2, and either will do.
    cdef Division result
    cdef double estimate = number * modulus.inverse
    result.quotient = <int64_t> (estimate + (0.5 if number > 0 else -0.5))
    result.remainder = number - result.quotient * modulus.prime
    return result


cdef inline int64_t residue(int64_t number, Modulus modulus) noexcept nogil:
    return divided(number, modulus).remainder


cdef inline int64_t whole(double value) noexcept nogil:
    return <int64_t> value


cdef inline Division sparse_dot(
    Ints index, Doubles value, int first, int last, Ints vector, Modulus modulus
) noexcept nogil:
    cdef Division total, run
    cdef int k, stop
    total.quotient = total.remainder = 0
    while first < last:
        stop = last if last - first < 256 else first + 256
        for k in range(first, stop):
            total.remainder += whole(value[k]) * vector[index[k]]
        run = divided(total.remainder, modulus)
        total.quotient += run.quotient
        total.remainder = run.remainder
        first = stop
    return total


cdef inline int64_t reciprocal(int64_t number, Modulus modulus) noexcept nogil:
    # By Fermat's little theorem.
    cdef int64_t result = 1, exponent = modulus.prime - 2
    if number == 1 or number == -1:
        return number
    while exponent > 0:
        if exponent & 1:
            result = residue(result * number, modulus)
        number = residue(number * number, modulus)
        exponent >>= 1
    return result
