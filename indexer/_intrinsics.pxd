# What processors do in an instruction or two, and Cython cannot say.

from libc.stdint cimport uint8_t, uint32_t, uint64_t


cdef extern from *:
    """
    #include <stdint.h>
    #if defined(__SSE2__) || defined(_M_X64)
    #define LOCUTION_SSE2
    #include <emmintrin.h>
    #endif

    #if defined(__GNUC__)
    /* Without the asm, GCC deletes a loop or function that only prefetches. */
    #define locution_prefetch(address) ({ __builtin_prefetch(address); asm volatile(""); })
    #define locution_lowest_bit(bits) __builtin_ctzll(bits)
    #define locution_highest_bit(bits) (63 - __builtin_clzll(bits))
    #else
    #include <intrin.h>
    #define locution_prefetch(address)
    static inline int locution_lowest_bit(uint64_t bits) {
        unsigned long place;
        _BitScanForward64(&place, bits);
        return place;
    }
    static inline int locution_highest_bit(uint64_t bits) {
        unsigned long place;
        _BitScanReverse64(&place, bits);
        return place;
    }
    #endif

    static inline uint64_t locution_bytes_within(const uint8_t* bytes, int low, int high) {
        uint64_t outside = 0;
    #ifdef LOCUTION_SSE2
        const __m128i lows = _mm_set1_epi8((char)low), widths = _mm_set1_epi8((char)(high - low));
        for (int at = 0; at < 64; at += 16) {
            __m128i offsets = _mm_sub_epi8(_mm_loadu_si128((const __m128i*)(bytes + at)), lows);
            __m128i beyond = _mm_cmpeq_epi8(_mm_min_epu8(offsets, widths), widths);
            outside |= (uint64_t)_mm_movemask_epi8(beyond) << at;
        }
    #else
        for (int at = 0; at < 64; at++)
            outside |= (uint64_t)((uint8_t)(bytes[at] - low) >= (uint8_t)(high - low)) << at;
    #endif
        return ~outside;
    }
    """
    # Asks for memory that will soon be read.
    void prefetch "locution_prefetch"(const void* address) noexcept nogil
    # The place of a set bit. There must be one.
    int lowest_bit "locution_lowest_bit"(uint64_t bits) noexcept nogil
    int highest_bit "locution_highest_bit"(uint64_t bits) noexcept nogil
    # A bit for each of 64 bytes: whether `low <= byte < high`.
    uint64_t bytes_within "locution_bytes_within"(
        const uint8_t* bytes, int low, int high
    ) noexcept nogil
