"""What is fetched once from a store and kept: names, positions, citations and editions."""
