package graphfmt

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"netrel/graph"
)

// draft is a graph as its file lists it, before repeated links are settled.
// Like graph.Builder it keeps its first mistake, which finish reports.
type draft struct {
	in      *input
	builder graph.Builder // takes the vertices at once, and the edges at the end
	err     error

	index    map[string]int32
	ids      []string
	declared []bool  // by vertex; false for one that only edges have named
	lines    []int32 // by vertex

	groups []record // nodes that hold other nodes, under their ids

	links                    []link
	vertexValues, linkValues []value // linkValues is in the order of the links

	directed      bool // every link is an arc
	needsDeclared bool // if any vertex is declared, all must be
	decimalCommas bool // a comma in a number is never a thousands separator
}

type link struct {
	from, to, line int32
	arc            bool
}

// value is an attribute of a vertex or a link.
type value struct {
	item       int32
	name, text string
}

func newDraft(in *input) *draft {
	d := &draft{in: in, index: map[string]int32{}}
	d.builder.SetSource(in.name)
	return d
}

func (d *draft) failAt(line int, format string, args ...any) {
	if d.err == nil {
		d.err = d.in.errorAt(line, format, args...)
	}
}

// vertex returns the vertex with an id, adding it if it is new.
func (d *draft) vertex(id string, line int) int {
	key := indexKey(id)
	if v, known := d.index[key]; known {
		return int(v)
	}
	if id == "" {
		d.failAt(line, "a vertex has an empty name")
	}
	v := d.builder.AddVertices(1)
	if err := d.builder.Err(); err != nil {
		d.failAt(line, "%w", err)
		return 0 // no parser goes on after a mistake
	}
	d.index[key] = int32(v)
	d.ids, d.declared, d.lines = append(d.ids, id), append(d.declared, false), append(d.lines, int32(line))
	return v
}

// indexKey makes one name of the two ways in which Unicode spells an accent.
func indexKey(id string) string { return norm.NFC.String(id) }

// declare is vertex for the one place where a file defines the vertex.
func (d *draft) declare(id string, line int) int {
	v := d.vertex(id, line)
	if d.declared[v] {
		d.failAt(line, "vertex %s is declared twice, first on line %d", quote(id), d.lines[v])
	}
	d.declared[v], d.lines[v] = true, int32(line)
	return v
}

// numbered returns the vertex that text names, in a format that counts from 1.
func (d *draft) numbered(text string) int {
	number, err := strconv.Atoi(text)
	if err != nil || number < 1 || number > d.builder.Order() {
		d.failAt(d.in.line, "expected a vertex from 1 to %d, found %s", d.builder.Order(), quote(text))
		return 0
	}
	return number - 1
}

func (d *draft) link(from, to, line int, arc bool) {
	if err := graph.CheckSize(0, len(d.links)+1); err != nil {
		d.failAt(line, "%w", err)
		return
	}
	d.links = append(d.links, link{int32(from), int32(to), int32(line), arc})
}

// linkAttr sets an attribute of the newest link.
func (d *draft) linkAttr(name, text string) {
	if text = strings.TrimSpace(text); text != "" && d.err == nil {
		d.linkValues = append(d.linkValues, value{int32(len(d.links) - 1), name, text})
	}
}

// vertexAttr sets the label or an attribute, giving coordinates their standard names.
func (d *draft) vertexAttr(v int, name, text string) {
	text = strings.TrimSpace(text)
	switch {
	case text == "":
		return
	case isOneOf(name, "label"):
		d.builder.SetLabel(v, text)
		return
	case isOneOf(name, "longitude", "lon", "long", "lng"):
		name = "longitude"
	case isOneOf(name, "latitude", "lat"):
		name = "latitude"
	}
	d.vertexValues = append(d.vertexValues, value{int32(v), name, text})
}

// finish settles repeated links and returns the graph.
func (d *draft) finish() (*graph.Graph, error) {
	d.settleGroups()
	needsDeclared := d.needsDeclared && slices.Contains(d.declared, true)
	for v, id := range d.ids {
		if needsDeclared && !d.declared[v] {
			d.failAt(int(d.lines[v]), "the edge names vertex %s, which is not declared", quote(id))
		}
		d.builder.SetID(v, id)
		d.builder.SetVertexLine(v, int(d.lines[v]))
	}
	if err := cmp.Or(d.in.failure, d.err); err != nil {
		return nil, err
	}
	if d.builder.Order() == 0 {
		d.in.note(0, "the graph has no vertices")
	}
	d.pointDecimals(d.vertexValues)
	d.pointDecimals(d.linkValues)
	for _, v := range d.vertexValues {
		d.builder.SetVertexAttr(int(v.item), v.name, v.text)
	}
	dropped, values := d.settleRepeats(), d.linkValues
	for i, l := range d.links {
		e := d.builder.Size()
		if !dropped[i] {
			d.builder.SetEdgeLine(d.builder.AddEdge(int(l.from), int(l.to)), int(l.line))
		}
		for ; len(values) > 0 && int(values[0].item) == i; values = values[1:] {
			if !dropped[i] {
				d.builder.SetEdgeAttr(e, values[0].name, values[0].text)
			}
		}
	}
	g, err := d.builder.Graph()
	if err != nil {
		return nil, d.in.errorAt(0, "%w", err)
	}
	return g, nil
}
