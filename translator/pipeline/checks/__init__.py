"""Checks of a draft against its source, whatever method made it. Each gives warnings."""
