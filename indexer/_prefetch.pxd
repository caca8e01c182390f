# Asks the processor to fetch memory that will soon be read.

cdef extern from *:
    """
    #if defined(__GNUC__)
    /* Without the asm, GCC deletes a loop or function that only prefetches. */
    #define locution_prefetch(address) ({ __builtin_prefetch(address); asm volatile(""); })
    #else
    #define locution_prefetch(address)
    #endif
    """
    void prefetch "locution_prefetch"(const void* address) noexcept nogil
