package rareevent

import "netrel/solvers/internal/sampling"

// connectedSet is a set of vertices that grows one at a time and stays
// connected. It knows which members could leave without breaking it, because it
// keeps the blocks of the graph that it induces.
type connectedSet struct {
	vertices []member
	border   []int32 // the vertices next to the set
	size     int32
	// canJoin sums the pull of the border, and canLeave the push of the members
	// that are not cut vertices.
	canJoin, canLeave int64

	weight float64
	// logTilt is the log of the true weight of the set over the one it is grown by.
	logTilt float64
}

// member is the state of a vertex. Each member but the first stands for the
// edge by which it joined, and so lies in one block.
type member struct {
	joined int32 // the size of the set once it had joined; or 0, or onBorder
	leader int32 // the union-find link towards the member that stands for its block
	head   int32 // if it stands for a block, the member of that block that joined first
	blocks int32 // the number of blocks that it is a vertex of
}

const onBorder = -1

func (s *connectedSet) reset(order int) {
	*s = connectedSet{vertices: append(s.vertices[:0], make([]member, order)...), border: s.border[:0], weight: 1}
}

func (s *connectedSet) copyFrom(from *connectedSet) {
	vertices, border := s.vertices, s.border
	*s = *from
	s.vertices, s.border = append(vertices[:0], from.vertices...), append(border[:0], from.border...)
}

// pick takes a vertex off the border, with a chance in proportion to its pull.
func (s *connectedSet) pick(c *component, rng *sampling.Source) int32 {
	for {
		i := rng.IntN(len(s.border))
		if v := s.border[i]; c.pull[v] == c.maxPull || int64(rng.IntN(int(c.maxPull))) < c.pull[v] {
			s.border[i], s.border = s.border[len(s.border)-1], s.border[:len(s.border)-1]
			s.canJoin -= c.pull[v]
			return v
		}
	}
}

func (s *connectedSet) add(c *component, v int32) {
	s.size++
	s.vertices[v] = member{joined: s.size, leader: v}
	s.canLeave += c.push[v]
	s.logTilt += c.logTilt[v]
	for _, to := range c.neighbours[v] {
		switch joined := s.vertices[to].joined; {
		case joined == 0:
			s.vertices[to].joined, s.border, s.canJoin = onBorder, append(s.border, to), s.canJoin+c.pull[to]
		case joined == onBorder:
		case s.vertices[v].blocks == 0:
			s.vertices[v].head, s.vertices[v].blocks = to, 1
			s.countBlocks(c, to, +1)
		default:
			s.closeCycle(c, v, to)
		}
	}
}

// closeCycle merges the blocks between the newest member v and its neighbour to.
func (s *connectedSet) closeCycle(c *component, v, to int32) {
	// v stands for its own block, and takes over each block that the walk meets.
	a, b := s.vertices[v].head, to
	if s.vertices[to].joined > 1 && s.block(to) == v {
		return
	}
	s.countBlocks(c, a, -1)
	for a != b {
		if s.vertices[a].joined < s.vertices[b].joined {
			a, b = b, a
		}
		block := s.block(a)
		if block == v { // the other end has been through this block
			break
		}
		s.vertices[block].leader, a = v, s.vertices[block].head
		s.countBlocks(c, a, -1)
	}
	s.vertices[v].head = b
	s.countBlocks(c, b, +1)
}

func (s *connectedSet) block(v int32) int32 {
	for m := s.vertices; m[v].leader != v; v = m[v].leader {
		m[v].leader = m[m[v].leader].leader
	}
	return v
}

func (s *connectedSet) countBlocks(c *component, v, change int32) {
	before := s.vertices[v].blocks
	s.vertices[v].blocks += change
	if before+s.vertices[v].blocks == 3 { // between one block and two
		s.canLeave -= int64(change) * c.push[v]
	}
}
