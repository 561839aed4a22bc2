package graphfmt

import (
	"slices"
	"strings"

	"netrel/graph"
)

// record is a node or an edge of a format that gives it as named fields in any order.
type record struct {
	line     int
	fields   []graph.Attr
	position []graph.Attr // gives way to fields of the same name
}

func (r *record) reset(line int) { *r = record{line, r.fields[:0], r.position[:0]} }

func (r *record) add(in *input, name, value string) error {
	if len(r.fields) == maxColumns {
		return in.errorAt(r.line, "the attributes are past the limit of %d", maxColumns)
	}
	r.fields = append(r.fields, graph.Attr{Name: name, Value: value})
	return nil
}

func (r *record) addPosition(name, value string) {
	r.position = append(r.position, graph.Attr{Name: name, Value: value})
}

// find returns the place of a field, preferring the exact letter case, or -1.
func (r *record) find(name string) int {
	if i := slices.IndexFunc(r.fields, func(f graph.Attr) bool { return f.Name == name }); i >= 0 {
		return i
	}
	return slices.IndexFunc(r.fields, func(f graph.Attr) bool { return strings.EqualFold(f.Name, name) })
}

// take removes and returns the first of the named fields that the record has.
func (d *draft) take(r *record, names ...string) (value string, found bool) {
	for _, name := range names {
		if i := r.find(name); i >= 0 {
			field := r.fields[i]
			if name != "label" && name != "name" {
				r.fields = slices.Delete(r.fields, i, i+1)
				if slices.ContainsFunc(r.fields, func(f graph.Attr) bool { return f.Name == field.Name }) {
					d.failAt(r.line, "%s is given twice", quote(field.Name))
				}
			}
			return strings.TrimSpace(field.Value), true
		}
	}
	return "", false
}

// addNode declares a vertex, whose id is the first of the named fields that it has.
func (d *draft) addNode(r *record, idNames ...string) {
	id, found := d.take(r, idNames...)
	if !found {
		d.failAt(r.line, "the node has no id")
	}
	d.describeVertex(d.declare(id, r.line), r)
}

func (d *draft) describeVertex(v int, r *record) {
	if i := r.find("name"); i >= 0 && r.find("label") < 0 {
		d.vertexAttr(v, "label", r.fields[i].Value)
	}
	for _, fields := range [][]graph.Attr{r.position, r.fields} {
		for _, field := range fields {
			d.vertexAttr(v, field.Name, field.Value)
		}
	}
}

// takeEnds removes and returns the ends of an edge.
func (d *draft) takeEnds(r *record) (source, target string) {
	source, hasSource := d.take(r, "source", "from")
	target, hasTarget := d.take(r, "target", "to")
	if !hasSource || !hasTarget {
		d.failAt(r.line, "the edge needs a source and a target")
	}
	return source, target
}

func (d *draft) addEdge(r *record) {
	source, target := d.takeEnds(r)
	d.link(d.vertex(source, r.line), d.vertex(target, r.line), r.line, false)
	d.describeLink(r)
}

func (d *draft) describeLink(r *record) {
	probability := graph.Attr{}
	for _, field := range r.fields {
		if isProbabilityAttr(field.Name) {
			if field.Name == probability.Name && field.Value != probability.Value {
				d.failAt(r.line, "%s is given twice", quote(field.Name))
			}
			probability = field
		}
		d.linkAttr(field.Name, field.Value)
	}
}
