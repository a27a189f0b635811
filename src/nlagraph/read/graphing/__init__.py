"""What the readers of all parts share: the facts so far, and the names of things."""
