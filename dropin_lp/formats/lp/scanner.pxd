cimport cython
from dropin_lp.formats.decimals cimport parse_decimal
from dropin_lp.linalg.buffers cimport bytes_of
from dropin_lp.linalg.native cimport *

cdef int END, NAME, NUMBER, SIGN, COMPARISON, COLON, TIMES, ARROW, OTHER


@cython.final
cdef class LpScanner:
    cdef str file
    cdef bytes data
    cdef Bytes text
    cdef int kind, start, end, line, indent, last_indent
    cdef bint starts_line, by_words, has_joined
    cdef double value

    cdef int advance(self) except -1
    cdef int label_end(self) except -1
    cdef int skip_past_colon(self, int place) except -1
    cdef bint may_be_keyword(self) noexcept
    cdef bint spells(self, bytes word) noexcept
    cdef bint is_symbol(self, char symbol) noexcept
    cdef void end_at_closing_bracket(self) noexcept
    cdef bint precedes_comparison(self) noexcept
    cdef bint at_left_arrow(self) noexcept
    cdef bint ends_line(self) noexcept
    @cython.locals(result=bint)
    cdef bint has_terms_on_line(self) except -1
    cdef str word(self)
    cdef str piece(self, int start, int end)
    cdef int fail(self, str cause) except -1
    cdef int fail_expecting(self, str wanted) except -1
    cdef int _next_start(self) noexcept
    cdef bint _is_at_name(self) except -1
    cdef bint _is_infinity(self, int place) except -1
    cdef bint _starts_number(self, int place) noexcept
    cdef int _name_end(self, int start) except -1
    @cython.locals(depth=cython.int, k=cython.int)
    cdef int _index_end(self, int start, int place) noexcept
    cdef int _number_end(self, int start) noexcept
    cdef int _scan_name(self) except -1
    cdef int _scan_number(self) except -1
    cdef int _scan_symbol(self) except -1
    cdef int _past_blanks(self, int place) noexcept
    cdef int _past_digits(self, int place) noexcept


cdef bint _is_digit(int8_t character) noexcept
cdef bint _is_blank(char character) noexcept
cdef bint _is_in_word(char character) noexcept
cdef int _opening(char character) noexcept
cdef bint _is_in_name(char character) noexcept
