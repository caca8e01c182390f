"""Fitting the decoder's weights to reference translations."""
