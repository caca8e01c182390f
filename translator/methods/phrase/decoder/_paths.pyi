# Only other kernels call into this one.
