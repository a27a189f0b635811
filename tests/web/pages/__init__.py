"""The pages share one server, which pytest stops at the end of a package and not of a mere folder."""
