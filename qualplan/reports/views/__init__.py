"""A record arranged for reading: the tables and drawings that the templates print."""
