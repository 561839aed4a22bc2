package bounds

import (
	"context"
	"slices"

	"netrel/solvers/internal/interval"
)

// corridor looks only at the vertices near a tree that joins the terminals.
// Deleting all others can only hurt, and merging them into one can only help.
type corridor struct {
	net *network
	// nearest lists the vertices by distance from the tree, and depth holds those distances.
	nearest, depth []int
	// inside is how many of them the corridor has.
	inside int
}

func (c *corridor) try(ctx context.Context, a allowance) attempt {
	if c.nearest == nil {
		c.survey()
		c.widen()
	}
	if c.inside*10 > c.net.Order()*9 {
		return attempt{chance: interval.Unknown, end: noGain}
	}
	image := slices.Repeat([]int{-1}, c.net.Order())
	for i, v := range c.nearest[:c.inside] {
		image[v] = i
	}
	worse := reduceAndSweep(ctx, c.net.quotient(image, c.inside), allowance{a.work * 2 / 3, a.bytes})
	for _, v := range c.nearest[c.inside:] {
		image[v] = c.inside
	}
	better := reduceAndSweep(ctx, c.net.quotient(image, c.inside+1), allowance{a.work / 3, a.bytes})

	result := attempt{chance: worse.AtLeast().Meet(better.AtMost()), work: worse.work + better.work + 50*float64(len(c.net.chances))}
	if worse.Gap()+better.Gap() < result.Gap()/2 {
		c.widen()
	} else {
		result.end = worse.end
	}
	return result
}

// survey joins the terminals by shortest paths to the first, and orders the vertices around these.
func (c *corridor) survey() {
	terminals := c.net.terminals()
	_, parent, _ := c.spread(terminals[:1])
	var tree []int
	inTree := make([]bool, c.net.Order())
	for _, v := range terminals {
		for ; !inTree[v]; v = parent[v] {
			inTree[v], tree = true, append(tree, v)
		}
	}
	c.nearest, _, c.depth = c.spread(tree)
	c.inside = len(tree)
}

// spread is a breadth-first search, in which a root is its own parent.
func (c *corridor) spread(roots []int) (order, parent, depth []int) {
	order, parent, depth = slices.Clone(roots), slices.Repeat([]int{-1}, c.net.Order()), make([]int, c.net.Order())
	for _, v := range roots {
		parent[v] = v
	}
	for next := 0; next < len(order); next++ {
		v := order[next]
		for to := range c.net.Incident(v) {
			if parent[to] < 0 {
				parent[to], depth[to], order = v, depth[v]+1, append(order, to)
			}
		}
	}
	return order, parent, depth
}

// widen takes in the vertices of the next distance, or part of them if they are very many.
func (c *corridor) widen() {
	most := min(len(c.nearest), 2*c.inside+16)
	if c.inside == len(c.nearest) {
		return
	}
	for depth := c.depth[c.nearest[c.inside]]; c.inside < most && c.depth[c.nearest[c.inside]] == depth; {
		c.inside++
	}
}
