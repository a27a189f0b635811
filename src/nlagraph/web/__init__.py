"""`nla serve`: the SPARQL endpoint and the web pages."""
