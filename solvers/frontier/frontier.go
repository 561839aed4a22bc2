package frontier
