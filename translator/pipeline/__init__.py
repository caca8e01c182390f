"""What wraps any method: sentences and tags, rules, a third language, and streaming."""
