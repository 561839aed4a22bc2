package graph

import (
	"errors"
	"slices"
	"strconv"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"
)

// ToGonum copies g for gonum's algorithms. Node v is vertex v and line e is
// edge e, so parallel edges and loops are kept. Names and attributes are not.
func (g *Graph) ToGonum() *multi.UndirectedGraph {
	out := multi.NewUndirectedGraph()
	for v := range g.order {
		out.AddNode(multi.Node(v))
	}
	for e, ends := range g.Edges() {
		out.SetLine(multi.Line{F: multi.Node(ends.U), T: multi.Node(ends.V), UID: int64(e)})
	}
	return out
}

// FromGonum copies an undirected gonum graph, with the parallel lines of a
// multigraph. Vertices are in the order of the node IDs, which become their
// identifiers, and edges in the order of their ends.
func FromGonum(source gonum.Undirected) (*Graph, error) {
	if source == nil {
		return nil, errors.New("the gonum graph is nil")
	}
	var b Builder
	nodes := sortedNodeIDs(source.Nodes())
	b.AddVertices(len(nodes))
	multigraph, isMulti := source.(gonum.Multigraph)
	for u, id := range nodes {
		b.SetID(u, strconv.FormatInt(id, 10))
		for _, far := range sortedNodeIDs(source.From(id)) {
			v, _ := slices.BinarySearch(nodes, far)
			if v < u {
				continue
			}
			copies := 1
			if isMulti {
				copies = len(gonum.LinesOf(multigraph.Lines(id, far)))
			}
			for range copies {
				b.AddEdge(u, v)
			}
		}
	}
	return b.Graph()
}

func sortedNodeIDs(nodes gonum.Nodes) []int64 {
	var ids []int64
	for nodes.Next() {
		ids = append(ids, nodes.Node().ID())
	}
	slices.Sort(ids)
	return ids
}
