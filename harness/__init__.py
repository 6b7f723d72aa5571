"""Real servers, databases and browsers on this machine, for the tests and the benchmarks."""
