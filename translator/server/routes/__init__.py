"""One module a protocol. Each has a `routes` function that gives its router."""
