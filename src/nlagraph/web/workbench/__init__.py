"""The workbench: a document as it was read, and the means to settle each item found in it."""
