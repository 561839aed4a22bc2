package partition

import "math"

// Count estimates how many partitions of a separator occur. In a planar graph
// they cannot cross, and the Catalan numbers count them; in a dense graph all
// Bell(size) occur. Tangle runs from 0 for the one to 1 for the other.
func Count(size int, tangle float64) float64 {
	size = min(size, len(logBell)-1)
	return math.Exp(logCatalan[size] + tangle*(logBell[size]-logCatalan[size]))
}

// Counts stop growing at a size far out of reach, so that their products stay finite.
var logCatalan, logBell = logCounts(100)

func logCounts(n int) (catalan, bell []float64) {
	row, c := []float64{1}, 1.0 // a row of Bell's triangle
	for size := range n {
		catalan, bell = append(catalan, math.Log(c)), append(bell, math.Log(row[0]))
		c *= float64(4*size+2) / float64(size+2)
		next := append(make([]float64, 0, size+2), row[size])
		for i, above := range row {
			next = append(next, next[i]+above)
		}
		row = next
	}
	return catalan, bell
}
