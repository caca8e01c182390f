"""The HTTP service, on FastAPI. It needs the `serve` extra: see docs/service.md."""
