"""The result of linking in each of its formats."""
