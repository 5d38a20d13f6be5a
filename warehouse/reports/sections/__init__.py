"""Sections that several kinds of report share. Each gives blocks without a heading; the report supplies that."""
