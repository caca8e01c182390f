"""The resource files of programs, which hold the texts of one language under keys."""
