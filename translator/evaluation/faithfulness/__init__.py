"""Faults that BLEU barely sees. The reference judges them, and not the checks that warn of them."""
