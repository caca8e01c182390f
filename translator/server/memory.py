"""Settings for a process that runs for weeks."""

import ctypes
import platform

CACHE_BYTES = 16 << 20  # more pays off only over thousands of sentences

# From glibc's malloc.h.
_TRIM_THRESHOLD = -1
_MMAP_THRESHOLD = -3
_ARENA_MAX = -8


def keep_memory_flat() -> None:
    """Call it before any thread starts."""
    # By default glibc gives each thread a heap of its own, and every heap keeps the largest arrays
    # that it ever held. Under load, that is twice as much as the server really uses.
    if platform.libc_ver()[0] == "glibc":
        configure = ctypes.CDLL(None).mallopt
        configure(_ARENA_MAX, 1)
        configure(_MMAP_THRESHOLD, 1 << 20)
        configure(_TRIM_THRESHOLD, 4 << 20)
