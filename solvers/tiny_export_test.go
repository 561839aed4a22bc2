package solvers

// SolveTiny lets the external tests, which can import solvers, reach solveTiny.
var SolveTiny = solveTiny
