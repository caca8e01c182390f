"""The window of Kowalski (2016): where a phrase's translation stands, judged by position alone."""

from indexer.window.windows import DEFAULT_DELTA, count_in_windows, window_spans

__all__ = ["DEFAULT_DELTA", "count_in_windows", "window_spans"]
