"""Turns a document into claims, by the frames of the wordings. No name is resolved here."""
