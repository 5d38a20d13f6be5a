"""How a build stores its tables: beside the calculation, and without doing again what an earlier run did."""
