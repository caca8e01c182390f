"""Short terms: whether they come back bare, in dictionary form, and as a termbase demands."""
