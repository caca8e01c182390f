"""Compiles the Cython kernels. Everything else is declared in setup.cfg."""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

CHECKED = os.environ.get("LOCUTION_CHECKED") == "1"

LINK_FLAGS = ["-fsanitize=address"] if CHECKED else []
if sys.platform == "win32":
    C_FLAGS, STANDARD = ["/O2"], "/std:c++17"
elif CHECKED:
    C_FLAGS, STANDARD = ["-O1", "-g", "-D_GLIBCXX_ASSERTIONS", *LINK_FLAGS], "-std=c++17"
else:
    C_FLAGS, STANDARD = [os.environ.get("LOCUTION_OPTIMIZE", "-O3"), "-g0"], "-std=c++17"

# Cython's code for memory views would be most of every kernel, so it is compiled once.
shared = Extension("corpora._cython", [], extra_compile_args=C_FLAGS, extra_link_args=LINK_FLAGS)
kernels = [
    Extension(
        ".".join(path.with_suffix("").parts),
        [path.as_posix()],
        language="c++",
        extra_compile_args=[*C_FLAGS, STANDARD],
        extra_link_args=LINK_FLAGS,
    )
    for package in ("corpora", "indexer", "translator")
    for path in sorted(Path(package).rglob("*.pyx"))
]

setup(
    ext_modules=cythonize(
        [shared, *kernels],
        shared_utility_qualified_name=shared.name,
        build_dir="build/checked" if CHECKED else "build/cython",
        compiler_directives={
            "language_level": 3,
            "boundscheck": CHECKED,
            "wraparound": False,
            "cdivision": True,
            "initializedcheck": False,
        },
    ),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
