"""What all formats with rows and columns share."""
