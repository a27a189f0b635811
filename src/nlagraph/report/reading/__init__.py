"""Shows what each stretch of a document was read as."""
