package graph

// Components numbers the connected components from 0, in the order of their
// least vertices, and returns the component of each vertex. It takes linear time.
func (g *Graph) Components() (of []int, count int) {
	of = make([]int, g.order)
	for v := range of {
		of[v] = -1
	}
	var stack []int32
	for root := range of {
		if of[root] >= 0 {
			continue
		}
		of[root] = count
		for stack = append(stack, int32(root)); len(stack) > 0; {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, a := range g.arcs(int(v)) {
				if of[a.to] < 0 {
					of[a.to] = count
					stack = append(stack, a.to)
				}
			}
		}
		count++
	}
	return of, count
}

// Connected reports whether the graph has exactly one component.
func (g *Graph) Connected() bool {
	_, count := g.Components()
	return count == 1
}

// Block is a maximal 2-connected subgraph, or a bridge.
type Block struct {
	// Vertices[0] is the vertex by which a search from the least vertex of the
	// component enters the block.
	Vertices []int
	Edges    []int
}

// Blocks returns the blocks, each after all that lie beyond it as seen from
// the least vertex of its component. Loops and isolated vertices are in none.
// It takes linear time and does not recurse.
func (g *Graph) Blocks() []Block {
	// A visit remembers how long the two pending lists were before its tree edge.
	type visit struct{ vertex, via, nextArc, vertices, edges int }
	var (
		blocks          []Block
		path            []visit
		vertices, edges []int
		depth           = make([]int32, g.order) // from 1; 0 is unseen
		low             = make([]int32, g.order)
	)
	for root := range g.order {
		if depth[root] != 0 {
			continue
		}
		depth[root] = 1
		for path = append(path[:0], visit{vertex: root, via: -1}); ; {
			at := &path[len(path)-1]
			v := at.vertex
			if arcs := g.arcs(v); at.nextArc < len(arcs) {
				to, edge := int(arcs[at.nextArc].to), int(arcs[at.nextArc].edge)
				at.nextArc++
				if depth[to] == 0 {
					depth[to], low[to] = depth[v]+1, depth[v]+1
					path = append(path, visit{to, edge, 0, len(vertices), len(edges)})
					vertices, edges = append(vertices, to), append(edges, edge)
				} else if depth[to] < depth[v] && edge != at.via {
					low[v] = min(low[v], depth[to])
					edges = append(edges, edge)
				}
				continue
			}
			if path = path[:len(path)-1]; len(path) == 0 {
				break
			}
			parent := path[len(path)-1].vertex
			low[parent] = min(low[parent], low[v])
			if low[v] >= depth[parent] {
				blocks = append(blocks, Block{
					Vertices: append([]int{parent}, vertices[at.vertices:]...),
					Edges:    append([]int(nil), edges[at.edges:]...),
				})
				vertices, edges = vertices[:at.vertices], edges[:at.edges]
			}
		}
	}
	return blocks
}

// Bridges returns, in ascending order, the edges whose removal adds a
// component. It takes linear time.
func (g *Graph) Bridges() []int {
	isBridge := make([]bool, g.size)
	for _, block := range g.Blocks() {
		isBridge[block.Edges[0]] = len(block.Edges) == 1
	}
	var bridges []int
	for e, yes := range isBridge {
		if yes {
			bridges = append(bridges, e)
		}
	}
	return bridges
}
