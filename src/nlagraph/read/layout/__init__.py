"""From lines to parts: clean the characters, strip the page furniture, find the standard headings."""
