"""Published factor databases: a declared layout, and the rows that the user chooses from it."""
