"""Suppliers' own files, PACT and ILCD+EPD, as rows of `supplier_reports`."""
