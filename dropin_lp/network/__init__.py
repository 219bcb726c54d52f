"""The network simplex method, for an LP whose matrix is a network up to signs and scaling."""
