"""Reports as single HTML files. The web pages share their templates and their look."""
