"""The `window` method of Kowalski (2016). See docs/window.md."""

from translator.window.method import WindowMethod
from translator.window.options import WindowOptions

__all__ = ["WindowMethod", "WindowOptions"]
