"""ICU messages, such as `{count, plural, one {# file} other {# files}}`."""
