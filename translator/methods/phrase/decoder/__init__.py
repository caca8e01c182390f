"""The compiled stages that translate one sentence."""
