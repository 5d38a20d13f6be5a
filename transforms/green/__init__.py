"""The green-design assessment of T/CEEIA 536—2021, over the same emission lines as the footprint."""
