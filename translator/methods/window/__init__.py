"""The `window` method of Kowalski (2016). See docs/published.md."""

from translator.methods.window.method import WindowMethod
from translator.methods.window.options import WindowOptions

__all__ = ["WindowMethod", "WindowOptions"]
