package main

import "time"

func init() {
	register(suite{name: "exact", title: "Exact reliability at p = 0.9, against TdZdd", run: exactSuite})
}

const (
	grid10Value = "0.9143210467948019"
	grid12Value = "0.903002735137423"
)

func exactSuite(b *bench) {
	tenfold := []target{wallTime.fraction(10), peakMemory.fraction(10)}
	thirtyfold := []target{wallTime.fraction(30), peakMemory.fraction(20)}
	for _, c := range []struct {
		name    string
		network network
		order   edgeOrder
		known   string
		targets []target
	}{
		{"10×10 grid, corner to corner", grid(10).firstToLast(), rowByRow, "0.975661623141558", tenfold},
		{"12×12 grid", grid(12), rowByRow, grid12Value, append(tenfold, thirtyfold...)},
		{"13×13 grid", grid(13), rowByRow, "", append(tenfold, thirtyfold...)},
		{"K14", complete(14), starByStar, "0.9999999999986", thirtyfold},
	} {
		b.add(row{name: c.name, own: b.solve(c.network), against: b.peer(c.network, c.order), known: c.known, targets: c.targets})
	}
	b.add(row{name: "10×10 grid, polynomial", own: b.polynomial(grid(10)), known: grid10Value, targets: []target{within(time.Second)}})
}
