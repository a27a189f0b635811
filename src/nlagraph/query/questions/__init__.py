"""The named questions: their files, the values that users give them, and the rows that they return."""
