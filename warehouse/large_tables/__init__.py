"""Writing the tables of millions of rows, without encoding again what is already on disk."""
