"""What is made once for each rank, its cache, and its evaluation."""
