"""What was not built or not done: the same calculation, run again on other figures."""
