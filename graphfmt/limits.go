package graphfmt

// Limits on files. Those on vertices and edges are graph.MaxOrder and graph.MaxSize.
const (
	maxGraphBytes = 2 << 30   // the text of one graph, after decompression
	maxLineBytes  = 64 << 20  // a line of a format read by lines; a word or a string of the others
	maxNesting    = 200       // brackets, elements or subgraphs inside one another
	maxDefaults   = 200       // default attributes in force, which every vertex or edge copies
	maxChain      = 1_000_000 // edges in one DOT statement
	maxColumns    = 100_000   // cells in a row; attributes of one vertex or edge
)
