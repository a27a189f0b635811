"""Reads GTFS feeds, OpenStreetMap XML and CSV files into one form."""
