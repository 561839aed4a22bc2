// Package graphfmt reads and writes graph files.
//
// The format, the text encoding and gzip compression are found from the
// content. Where a file could mean two different networks, a reader fails with
// an [Error] that names the line, or says in a note which one it chose.
//
// Attributes stay text, under the names that the file gives them, with decimal
// commas turned into points. Places on Earth become the vertex attributes
// "longitude" and "latitude", and positions in a drawing "x" and "y".
package graphfmt

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"netrel/graph"
)

// Format names a file format. The zero value stands for whichever the content shows.
type Format string

// The formats.
const (
	CSV          Format = "csv"
	DIMACS       Format = "dimacs"
	DOT          Format = "dot"
	EdgeList     Format = "edgelist"
	GML          Format = "gml"
	Graph6       Format = "graph6"
	GraphML      Format = "graphml"
	JSON         Format = "json"
	Matrix       Format = "matrix"
	MatrixMarket Format = "matrixmarket"
	PACE         Format = "pace"
	Pajek        Format = "pajek"
	SNDlib       Format = "sndlib"
	SNDlibXML    Format = "sndlib-xml"
	Sparse6      Format = "sparse6"
	TSV          Format = "tsv"
)

// codec is a format's entry in the registry.
type codec struct {
	format     Format
	extensions []string
	sniff      func(*sample) match
	// byShape marks a format without keywords, which is tried only if no other fits.
	byShape bool
	// open returns a function that reads the next graph, or gives io.EOF.
	open func(*input) nextGraph
	// write is nil for a format that is only read.
	write func(*output, *graph.Graph) error
	// many is whether a written file may hold several graphs.
	many bool
}

type nextGraph func() (*graph.Graph, error)

// match says how well the start of a file fits a format.
type match int

const (
	noMatch    match = iota
	lastResort       // nearly any text could be this
	likely           // it has the format's shape
	marked           // it has the format's keywords
	certain          // it names the format
)

func matchIf(fits bool, m match) match {
	if fits {
		return m
	}
	return noMatch
}

var codecs = map[Format]*codec{}

func register(c codec) {
	if codecs[c.format] != nil {
		panic("graphfmt: format " + c.format + " is registered twice")
	}
	codecs[c.format] = &c
}

// Formats lists the formats by name. All of them can be read.
func Formats() []Format { return slices.Sorted(maps.Keys(codecs)) }

// Writable reports whether graphs can be written in the format.
func (f Format) Writable() bool { return codecs[f] != nil && codecs[f].write != nil }

// ParseFormat finds a format by its name or its file extension, in any letter
// case. "" and "auto" give the zero Format.
func ParseFormat(name string) (Format, error) {
	lower := strings.ToLower(name)
	if lower == "" || lower == "auto" {
		return "", nil
	}
	if codecs[Format(lower)] != nil {
		return Format(lower), nil
	}
	if format := FormatOfPath("." + lower); format != "" {
		return format, nil
	}
	return "", fmt.Errorf("unknown format %q: choose from %s", name, listFormats(Formats()))
}

// FormatOfPath returns the format that a file's extension suggests, looking
// past ".gz", or the zero Format.
func FormatOfPath(path string) Format {
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))
	for _, format := range Formats() {
		if slices.Contains(codecs[format].extensions, extension) {
			return format
		}
	}
	return ""
}

func listFormats(formats []Format) string {
	names := make([]string, len(formats))
	for i, format := range formats {
		names[i] = string(format)
	}
	return strings.Join(names, ", ")
}

// detect picks the best match. The extension settles ties, and content that
// fits nothing in particular.
func detect(s *sample, path string) *codec {
	suggested := FormatOfPath(path)
	best, bestMatch := codecs[EdgeList], noMatch
	for _, byShape := range []bool{false, true} {
		for _, format := range Formats() {
			c := codecs[format]
			if c.byShape != byShape || byShape && bestMatch > likely {
				continue
			}
			if m := c.sniff(s); m > bestMatch || m == bestMatch && m != noMatch && format == suggested {
				best, bestMatch = c, m
			}
		}
	}
	// No one gives an edge list these extensions, so the file is a damaged one.
	damaged := slices.Contains([]Format{GML, GraphML, JSON, DOT, Graph6, Sparse6}, suggested) && !s.numeric()
	if bestMatch <= lastResort && (damaged || suggested == MatrixMarket) {
		return codecs[suggested]
	}
	return best
}
