"""The green-design assessment report (T/CEEIA 536, clause 5.2)."""
