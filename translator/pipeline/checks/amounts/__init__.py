"""Whether a draft's numbers, currencies, units and dates are those of its source."""
