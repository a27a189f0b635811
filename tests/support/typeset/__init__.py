"""Sets a `blocks.Document` as text, Word or PDF."""
