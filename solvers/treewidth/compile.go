package treewidth

import (
	"context"
	"fmt"

	"netrel/solvers"
	"netrel/solvers/internal/partition"
)

// table lists the states of a subtree. The probability of state i is in register base+i.
type table struct {
	states    []state
	base      int
	scope     partition.Set // the slots of the vertices that it shares
	terminals int           // how many it has eliminated
}

// compiler turns a tree decomposition into a circuit.
type compiler struct {
	circuit
	ctx     context.Context
	problem *solvers.Problem
	options solvers.Options
	tree    *tree

	isTerminal []bool
	terminals  int
	marks      bool // whether only some blocks hold terminals
	err        error
}

// tableBytes is the memory for one state while its table is built.
const tableBytes = 150

func compile(ctx context.Context, p *solvers.Problem, o solvers.Options, t *tree) (*circuit, error) {
	c := compiler{
		circuit: circuit{registers: elementRegister(p.Graph.Size() + p.Graph.Order()), width: t.width},
		ctx:     ctx, problem: p, options: o, tree: t, isTerminal: p.IsTerminal(), terminals: p.Graph.Order(),
	}
	if k := len(p.Terminals); 0 < k && k < p.Graph.Order() {
		c.terminals, c.marks = k, true
	}
	tables := make([]table, len(t.nodes))
	gather := func(children []int32) table {
		all := table{states: []state{start}, base: onesRegister}
		for i, child := range children {
			if i == 0 {
				all = tables[child]
			} else {
				all = c.overlay(all, tables[child])
			}
			tables[child] = table{}
		}
		return all
	}
	for i := 0; i < len(t.nodes) && c.err == nil; i++ {
		tables[i] = c.eliminate(gather(t.nodes[i].children), &t.nodes[i])
		o.Report("tree decomposition", float64(i), float64(len(t.nodes)))
	}
	whole := gather(t.roots)
	for i, s := range whole.states {
		if s.status == closed {
			c.works = append(c.works, whole.base+i)
		} else {
			c.fails = append(c.fails, whole.base+i)
		}
	}
	return &c.circuit, c.err
}

// multiply adds a gate: each state of a with each of count registers from base
// gives the state that next returns, if it allows the pair. After a failure it
// returns empty tables.
func (c *compiler) multiply(a table, base, count int, next func(s state, j int) (state, bool)) table {
	product := table{base: c.registers, scope: a.scope, terminals: a.terminals}
	c.pairs += int64(len(a.states)) * int64(count)
	if !c.fits(0) {
		return product
	}
	g := gate{left: a.base, right: base, rightCount: count, base: product.base, results: make([]int32, 0, len(a.states)*count)}
	index := make(map[state]int32, len(a.states))
	for i, s := range a.states {
		if (count > 2 || i%1024 == 0) && !c.fits(len(product.states)) {
			return table{}
		}
		for j := range count {
			result := int32(noResult)
			if combined, allowed := next(s, j); allowed {
				combined = c.checked(combined, a.scope)
				var known bool
				if result, known = index[combined]; !known {
					result = int32(len(product.states))
					index[combined], product.states = result, append(product.states, combined)
				}
			}
			g.results = append(g.results, result)
		}
	}
	c.gates, c.registers = append(c.gates, g), c.registers+len(product.states)
	return product
}

func (c *compiler) fits(states int) bool {
	if c.err == nil {
		c.err = context.Cause(c.ctx)
	}
	if needed := c.bytes() + 16*int64(c.registers) + tableBytes*int64(states); c.err == nil && needed > c.options.MaxMemory {
		c.err = &solvers.MemoryError{What: fmt.Sprintf("a tree decomposition of width %d", c.width), Needed: float64(needed), Limit: c.options.MaxMemory}
	}
	return c.err == nil
}

// checked fails a state of the node model with a survivor beside a complete component.
func (c *compiler) checked(s state, scope partition.Set) state {
	if c.problem.Model == solvers.NodeModel && s.status == closed && scope&^s.down != 0 {
		return s.with(failed)
	}
	return s
}

func (c *compiler) overlay(a, b table) table {
	shared := a.scope & b.scope
	a.scope, a.terminals = a.scope|b.scope, a.terminals+b.terminals
	return c.multiply(a, b.base, len(b.states), func(s state, j int) (state, bool) {
		if (s.down^b.states[j].down)&shared != 0 {
			return s, false
		}
		return s.overlay(b.states[j]), true
	})
}

func (c *compiler) mayBeDown(v int) bool {
	return c.problem.Model == solvers.NodeModel || len(c.problem.VertexP) > 0 && !c.isTerminal[v]
}

// introduce brings v into scope. If it may be down, the table then holds the
// probabilities given each case; its own is applied once, when it goes.
func (c *compiler) introduce(t table, v int) table {
	only := partition.Only(c.tree.slot[v])
	isNew := t.scope&only == 0
	if t.scope |= only; !isNew || !c.mayBeDown(v) {
		return t
	}
	return c.multiply(t, onesRegister, 2, func(s state, j int) (state, bool) {
		if j == down {
			s.down |= only
		}
		return s, true
	})
}

// marked marks v as soon as an edge meets it, so that equal situations are equal states.
func (c *compiler) marked(s state, v int) state {
	if c.marks && c.isTerminal[v] {
		return s.mark(c.tree.slot[v])
	}
	return s
}

func (c *compiler) eliminate(t table, n *node) table {
	v, slot := int(n.Vertex), c.tree.slot[n.Vertex]
	t = c.introduce(t, v)
	for _, l := range n.links {
		base, count := elementRegister(l.edge), 2
		if c.problem.Model != solvers.EdgeModel {
			count = 1 // the edge is up
		}
		t = c.multiply(c.introduce(t, l.to), base, count, func(s state, j int) (state, bool) {
			if j == up {
				s = s.join(slot, c.tree.slot[l.to])
			}
			return c.marked(c.marked(s, v), l.to), true
		})
	}

	if t.scope &^= partition.Only(slot); c.isTerminal[v] {
		t.terminals++
	}
	count := 1
	if c.mayBeDown(v) || len(c.problem.VertexP) > 0 {
		count = 2
	}
	return c.multiply(t, elementRegister(c.problem.Graph.Size()+v), count, func(s state, j int) (state, bool) {
		if c.mayBeDown(v) && s.isDown(slot) != (j == down) {
			return s, false
		}
		s, ends, marked := c.marked(s, v).leave(slot)
		switch {
		case j == down && !c.mayBeDown(v): // a terminal
			return s.with(failed), true
		case !ends || c.marks && !marked:
			return s, true
		case c.problem.Model == solvers.NodeModel || t.terminals == c.terminals && s.marks == 0:
			return s.with(closed), true
		}
		return s.with(failed), true
	})
}
