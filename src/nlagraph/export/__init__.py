"""Takes the graph elsewhere: to a file, to another store, or into another vocabulary."""
