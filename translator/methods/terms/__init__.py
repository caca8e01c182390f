"""The user's terms: where a sentence has them, and the forms that their translations can take."""
