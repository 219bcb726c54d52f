# Ask Linux for huge pages. Elsewhere this does nothing. pages.pyi describes it to mypy.
cdef extern from *:
    """
    #ifdef __linux__
    #include <sys/mman.h>
    #endif
    static CYTHON_INLINE void dropin_advise_huge_pages(void *block, size_t size) {
    #ifdef MADV_HUGEPAGE
        size_t skipped = -(size_t) block % 4096;
        madvise((char *) block + skipped, size - skipped, MADV_HUGEPAGE);
    #endif
    }
    """
    void advise_huge_pages "dropin_advise_huge_pages"(void* block, size_t size) noexcept nogil
