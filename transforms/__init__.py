"""The method: DuckDB SQL, one file per table, and the numerics that SQL cannot do."""
