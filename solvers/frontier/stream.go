package frontier

import "netrel/solvers/internal/ring"

// chances returns the probabilities that a step acts and that it does not.
func (s step) chances(weights []ring.Weight[float64]) (acts, rests float64) {
	switch s.trigger {
	case whenUp:
		return weights[s.element].Up, weights[s.element].Down
	case whenDown:
		return weights[s.element].Down, weights[s.element].Up
	}
	return 1, 0
}

// stream is the cargo that carries probabilities and stores nothing else.
type stream struct {
	weights     []ring.Weight[float64]
	acts, rests float64
	ended       []ring.Outcome[float64] // by shard, in this step
	outcome     ring.Outcome[float64]
}

func (*stream) start() float64 { return 1 }
func (*stream) bytes() int64   { return 0 }

func (c *stream) begin(s step, shards int) {
	c.acts, c.rests = s.chances(c.weights)
	c.ended = resize(c.ended, shards)
}

func (c *stream) remain(held []float64, places []uint32) {
	rests := c.rests
	for _, place := range places {
		held[place] *= rests
	}
}

func (c *stream) settle(shard int, working, failing []float64) {
	c.ended[shard] = ring.Outcome[float64]{Works: sum(working), Fails: sum(failing)}
}

func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}

func (c *stream) arrive(_ int, held []float64, firstNew int, places []uint32, values []float64) {
	clear(held[firstNew:])
	acts := c.acts
	values = values[:len(places)]
	for i, place := range places {
		held[place] += acts * values[i]
	}
}

func (c *stream) finish() {
	var step ring.Outcome[float64]
	for _, ended := range c.ended {
		step.Works += ended.Works
		step.Fails += ended.Fails
	}
	c.outcome.Works += c.acts * step.Works
	c.outcome.Fails += c.acts * step.Fails
}
