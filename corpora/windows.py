"""The two ways to open a file that Windows needs and Python lacks."""

import ctypes
import msvcrt
import os
import stat
import sys
from contextlib import suppress
from ctypes import wintypes
from pathlib import Path

assert sys.platform == "win32"

_GENERIC_READ = 0x80000000
_DELETE = 0x10000
_SHARE_ALL = 7  # others may read, write and delete
_OPEN_EXISTING = 3
_DELETE_ON_CLOSE = 0x04000000
_INVALID_HANDLE = wintypes.HANDLE(-1).value
_STATUS_DELETE_PENDING = 0xC0000056

_create_file = ctypes.WinDLL("kernel32", use_last_error=True).CreateFileW
_create_file.restype = wintypes.HANDLE
_create_file.argtypes = (
    wintypes.LPCWSTR,
    wintypes.DWORD,
    wintypes.DWORD,
    wintypes.LPVOID,
    wintypes.DWORD,
    wintypes.DWORD,
    wintypes.HANDLE,
)
_last_status = ctypes.WinDLL("ntdll").RtlGetLastNtStatus
_last_status.restype = wintypes.ULONG


def open_deletable(path: Path) -> int:
    """A descriptor for reading that does not keep others from deleting the file."""
    return _open(path, _GENERIC_READ, 0)


def delete_on_close(path: Path) -> None:
    """Unlike `unlink`, it takes a mapped file, which goes when its last reader lets go."""
    with suppress(OSError):
        path.chmod(stat.S_IWRITE)  # a read-only file cannot be deleted
    with suppress(FileNotFoundError):
        os.close(_open(path, _DELETE, _DELETE_ON_CLOSE))


def _open(path: Path, access: int, flags: int) -> int:
    handle = _create_file(str(path), access, _SHARE_ALL, None, _OPEN_EXISTING, flags, None)
    if handle != _INVALID_HANDLE:
        return msvcrt.open_osfhandle(handle, os.O_RDONLY | os.O_NOINHERIT)
    # A file that is deleted already gives "access denied". Only the status tells the two apart.
    is_deleted = _last_status() == _STATUS_DELETE_PENDING
    code = 2 if is_deleted else ctypes.get_last_error()  # 2 is "not found"
    # In a variable the error would make a cycle, which keeps its callers' files mapped.
    raise OSError(None, ctypes.FormatError(code).strip(), str(path), code)
