"""What it takes to run shapes: taking them apart, deriving from them, and reading what pyshacl reports."""
