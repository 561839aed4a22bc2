package crossing

import "netrel/graphfmt"

// witness is a pair in graph6. The script crossing-search finds each again.
type witness struct{ g, h string }

func (w witness) pair() (pair Pair, err error) {
	if pair.G, err = graphfmt.DecodeGraph6(w.g); err == nil {
		pair.H, err = graphfmt.DecodeGraph6(w.h)
	}
	return pair, err
}

// storedPairs holds at index k a pair with k crossings, smaller than a chain.
var storedPairs = []witness{
	{"Cs", "Ch"}, // the star and the path
	{"Dhc", "DXo"},
	{"GpGI?_", "GaGI?o"},
	{"HPr?X@B", "HoIe_UO"},
}

// storedEnds holds pairs that differ only in their last vertex.
var storedEnds = []witness{
	{"A_", "A?"}, // a pendant vertex, without a root
	{"DcS", "DcW"},
	{"F[HTO", "F[HP_"},
	{"FTWAG", "FTW@?"},
	{"FSeR?", "FSeS?"},
	{"I[UK@DoYW", "I[UK@DoLO"},
	{"IIdepQCXG", "IIdepQCGo"},
}
