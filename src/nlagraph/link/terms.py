"""The vocabularies that a linkset borrows."""

from nlagraph.vocabulary import Namespace

FOAF = Namespace("http://xmlns.com/foaf/0.1/")
GEO = Namespace("http://www.opengis.net/ont/geosparql#")
GTFS = Namespace("http://vocab.gtfs.org/terms#")
WGS84 = Namespace("http://www.w3.org/2003/01/geo/wgs84_pos#")
WIKIDATA = Namespace("http://www.wikidata.org/entity/")
