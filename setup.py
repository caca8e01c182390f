"""Compiles the Cython kernels. Everything else is declared in setup.cfg."""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

CHECKED = os.environ.get("LOCUTION_CHECKED") == "1"

if sys.platform == "win32":
    COMPILE_FLAGS = ["/O2", "/std:c++17"]
elif CHECKED:
    COMPILE_FLAGS = ["-O1", "-g", "-std=c++17", "-fsanitize=address", "-D_GLIBCXX_ASSERTIONS"]
else:
    COMPILE_FLAGS = [os.environ.get("LOCUTION_OPTIMIZE", "-O3"), "-g0", "-std=c++17"]

kernels = [
    Extension(
        ".".join(path.with_suffix("").parts),
        [path.as_posix()],
        language="c++",
        extra_compile_args=COMPILE_FLAGS,
        extra_link_args=["-fsanitize=address"] if CHECKED else [],
    )
    for package in ("corpora", "indexer", "translator")
    for path in sorted(Path(package).rglob("*.pyx"))
]

setup(
    ext_modules=cythonize(
        kernels,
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
