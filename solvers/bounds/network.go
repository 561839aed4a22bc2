package bounds

import (
	"slices"

	"netrel/graph"
	"netrel/solvers/internal/interval"
	"netrel/solvers/internal/reduce"
	"netrel/solvers/internal/ring"
)

// splitWork is the work of reducing a network, for each element.
const splitWork = 300

// network is a problem whose elements are its edges, followed by its vertices.
type network struct {
	*graph.Graph
	isTerminal []bool
	chances    []chance
}

func (net *network) vertexChance(v int) chance { return net.chances[net.Size()+v] }

func perfect(c chance) bool { return c.Down.High == 0 }

func (net *network) verticesFail() bool {
	return slices.ContainsFunc(net.chances[net.Size():], func(c chance) bool { return !perfect(c) })
}

func (net *network) terminals() (list []int) {
	for v, is := range net.isTerminal {
		if is {
			list = append(list, v)
		}
	}
	return list
}

// isolation returns about the chance that all edges of v fail.
func (net *network) isolation(v int) float64 {
	all := 1.0
	for _, e := range net.Incident(v) {
		all *= net.chances[e].Down.High
	}
	return all
}

// quotient maps each vertex v to image[v], which is below order, or drops it if
// that is negative. A vertex that stands for several never fails.
func (net *network) quotient(image []int, order int) *network {
	q := &network{isTerminal: make([]bool, order)}
	var b graph.Builder
	b.AddVertices(order)
	for e, ends := range net.Edges() {
		if u, v := image[ends.U], image[ends.V]; u != v && u >= 0 && v >= 0 {
			b.AddEdge(u, v)
			q.chances = append(q.chances, net.chances[e])
		}
	}
	q.Graph, _ = b.Graph() // a minor of a valid graph is valid
	vertices := make([]chance, order)
	for v, to := range image {
		if to < 0 {
			continue
		}
		if vertices[to] == (chance{}) {
			vertices[to] = net.vertexChance(v)
		} else {
			vertices[to] = interval.Always
		}
		q.isTerminal[to] = q.isTerminal[to] || net.isTerminal[v]
	}
	q.chances = append(q.chances, vertices...)
	return q
}

// pieces is a network after the exact reductions. Its parts are simple and
// 2-connected, and have two or more terminals, which never fail.
type pieces struct {
	parts   []*network
	reduced *reduce.Weighted[interval.Interval]
	// scales holds for each part the chance that no terminal inside its edges is cut off.
	scales []interval.Interval
}

type weight = ring.Weight[interval.Interval]

func split(net *network) *pieces {
	weights := make([]weight, len(net.chances))
	for i, c := range net.chances {
		weights[i] = weight(c)
	}
	edges, vertices := weights[:net.Size()], weights[net.Size():]
	if !net.verticesFail() {
		vertices = nil
	}
	p := &pieces{reduced: reduce.Apply(reduce.New(net.Graph, net.terminals(), vertices != nil), interval.Ring{}, edges, vertices)}
	for i, reduced := range p.reduced.Parts {
		order := reduced.Graph.Order()
		part, scale := &network{Graph: reduced.Graph, isTerminal: slices.Repeat([]bool{reduced.Terminals == nil}, order)}, interval.One
		for _, v := range reduced.Terminals {
			part.isTerminal[v] = true
		}
		edges, vertices := p.reduced.PartWeights(i)
		for _, w := range edges {
			scale = scale.Mul(w.Up.Add(w.Down).Meet(interval.Unit))
			part.chances = append(part.chances, chance{Up: w.Up.Share(w.Down), Down: w.Down.Share(w.Up)}.Meet(interval.Unknown))
		}
		for v := range order {
			if part.chances = append(part.chances, interval.Always); vertices != nil {
				part.chances[len(edges)+v] = chance(vertices[v])
			}
		}
		p.parts, p.scales = append(p.parts, part), append(p.scales, scale)
	}
	return p
}

// combine returns the chance of the whole from those of the parts.
func (p *pieces) combine(parts []chance) chance {
	outcomes := make([]ring.Outcome[interval.Interval], len(parts))
	for i, c := range parts {
		outcomes[i] = ring.Outcome[interval.Interval]{Works: c.Up.Mul(p.scales[i]), Fails: c.Down.Mul(p.scales[i])}
	}
	whole := p.reduced.Combine(outcomes)
	return chance{Up: whole.Works, Down: whole.Fails}.Meet(interval.Unknown)
}
