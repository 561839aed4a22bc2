package edgesets

import (
	"context"
	"math/bits"

	"netrel/graph"
)

// CountMinpaths visits every minpath as Minpaths does, and returns their number.
// Now and then it tells progress the number so far. On a simple graph of up to
// 64 vertices it holds vertex sets in words and keeps no edges, which is faster.
func CountMinpaths(ctx context.Context, g *graph.Graph, terminals []int, progress func(count int64)) (int64, error) {
	l, err := newLister(ctx, g, terminals, nil)
	if err != nil || !l.connected() {
		return 0, err
	}
	c := pathCounter{lister: l, progress: progress}
	masks, fits := g.AppendMasks(c.neighbours[:0])
	ends := 0
	for _, mask := range masks {
		ends += bits.OnesCount64(mask)
	}
	if !fits || ends != 2*(g.Size()-g.Loops()) {
		return Count(ctx, Minpaths, g, terminals, progress)
	}
	for _, v := range l.terminals {
		c.terminalMask |= 1 << v
	}
	c.grow(1 << l.terminals[0])
	return c.count, l.err
}

// reportEvery is the number of items between two reports of progress.
const reportEvery = 1 << 16

// Count returns the number of items that list gives. Now and then it tells
// progress the number so far.
func Count(ctx context.Context, list Lister, g *graph.Graph, terminals []int, progress func(count int64)) (count int64, err error) {
	err = list(ctx, g, terminals, func([]int) bool {
		if count++; count%reportEvery == 0 {
			progress(count)
		}
		return true
	})
	return count, err
}

type pathCounter struct {
	*lister
	progress     func(int64)
	neighbours   [graph.MaxMaskOrder]uint64
	terminalMask uint64
	count        int64

	// tree is the tree so far, and beside holds the neighbours of its vertices.
	tree, beside uint64
}

func (c *pathCounter) neighboursOf(set uint64) (all uint64) {
	for ; set != 0; set &= set - 1 {
		all |= c.neighbours[bits.TrailingZeros64(set)&63]
	}
	return all
}

// grow counts the minpaths that extend a tree.
func (c *pathCounter) grow(tree uint64) {
	missing := c.terminalMask &^ tree
	if missing == 0 {
		if c.count++; c.count%reportEvery == 0 {
			c.progress(c.count)
			c.poll()
		}
		return
	}
	oldTree, oldBeside := c.tree, c.beside
	c.tree, c.beside = tree, c.beside|c.neighboursOf(tree&^c.tree)
	start := missing & -missing
	c.walk(start, start, ^(tree | start))
	c.tree, c.beside = oldTree, oldBeside
}

// walk extends a path whose last vertex, head, can reach the tree. Every other
// vertex that can is in open, and none of the path or the tree is.
func (c *pathCounter) walk(head, path, open uint64) {
	for {
		around := c.neighbours[bits.TrailingZeros64(head)&63]
		hits, onward := around&c.tree, around&open
		if hits != 0 || onward&(onward-1) != 0 {
			open = c.narrow(open, onward)
			onward &= open
			for ; hits != 0; hits &= hits - 1 {
				c.grow(c.tree | path)
			}
			for ; onward&(onward-1) != 0; onward &= onward - 1 {
				next := onward & -onward
				c.walk(next, path|next, open&^next)
			}
			if onward == 0 || c.stopped {
				return
			}
		}
		head, path, open = onward, path|onward, open&^onward
	}
}

// narrow floods open from the tree. It returns open if that meets all the wanted
// vertices, and otherwise the part of open that it met.
func (c *pathCounter) narrow(open, wanted uint64) uint64 {
	reached := c.beside & open
	for wave := reached; wanted&^reached != 0; reached |= wave {
		if wave = c.neighboursOf(wave) & open &^ reached; wave == 0 {
			return reached
		}
	}
	return open
}
