package main

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"time"

	"netrel/graph"
	"netrel/poly"
)

func init() {
	register(suite{name: "node", title: "Node reliability, crossings and roots", run: nodeSuite})
}

// example31 is the largest pair of Yu's Example 3.1.
var example31 = [2]network{
	lexProduct("cycles", graph.Cycle, 5, 6, 8, 7),
	lexProduct("pendants", graph.CyclePendant, 4, 5, 7, 6),
}

const example31Crossing, example31Tolerance = "0.00207757", 5e-6

func lexProduct(name string, factor func(int) (*graph.Graph, error), sizes ...int) network {
	return newNetwork(name, func() (*graph.Graph, error) {
		product, err := graph.Empty(1)
		for i := 0; i < len(sizes) && err == nil; i++ {
			var next *graph.Graph
			if next, err = factor(sizes[i]); err == nil {
				product, err = graph.Lex(product, next)
			}
		}
		return product, err
	})
}

func (b *bench) nodePolynomial(n network) job {
	return b.netrel(sumOfCounts, "poly --json --model node", b.shuffled(n)...)
}

func nodeSuite(b *bench) {
	b.add(row{name: "10×10 grid, node polynomial; its sum", own: b.nodePolynomial(grid(10)), known: "284374318545830329487309785", targets: []target{within(time.Second)}})
	for _, c := range []struct {
		crossings string
		target    target
	}{{"7", within(5 * time.Second)}, {"12", finishes}} {
		command := "run multi-intersection " + c.crossings
		b.add(row{name: "`" + command + "`", own: b.netrel(matched(`Crossings: (\d+)`), command), known: c.crossings, targets: []target{c.target}})
	}
	b.add(row{
		name:  "Example 3.1, 1680 vertices, from files",
		own:   b.netrel(matched(`"crossings":\[([^\]]*)\]`), "cross --json --model node", b.edgeList(example31[0], nil), b.edgeList(example31[1], nil)),
		known: example31Crossing, tolerance: example31Tolerance, targets: []target{within(10 * time.Second)},
	})
	b.addRoots("Roots of degree 180: fixed points of the 10×10 grid", "fixed", b.polynomial(grid(10)), nil)
	b.addRoots("Roots of degree 1680: Example 3.1", "pair", b.nodePolynomial(example31[0]), new(b.nodePolynomial(example31[1])))
}

// addRoots gives both programs the same coefficients, those of the first
// polynomial less the second or else less p, and asks for the roots in (0, 1).
func (b *bench) addRoots(name, file string, first job, second *job) {
	script := func(extension, before, separator, after string) argument {
		return b.file(file+extension, func(w io.Writer) error {
			f, err := b.polyOf(first)
			g := poly.Monomial(1, 0)
			if second != nil && err == nil {
				g, err = b.polyOf(*second)
			}
			if err != nil {
				return err
			}
			var coefficients []string
			for _, c := range f.Sub(g).Power() {
				coefficients = append(coefficients, c.String())
			}
			_, err = fmt.Fprintln(w, before+strings.Join(coefficients, separator)+after)
			return err
		})
	}
	lua := script(".lua", `for _, root in ipairs(netrel.polynomial{power = {"`, `", "`, `"}}:roots()) do print(root.value) end`)
	gp := script(".gp", "default(realprecision, 19); foreach(Set(polrootsreal(Polrev([", ", ", `]), [0, 1])), r, if(r > 0 && r < 1, printf("%.17f\n", r))); quit`)
	command := append([]argument{program(b.gpPath, "gp")}, words("-q", "-f", "-s", "1G")...)
	b.add(row{
		name: name, own: b.netrel(printed, "run", lua), against: job{label: "`polrootsreal`", command: append(command, gp), value: printed},
		targets: []target{wallTime.multiple(2)},
	})
}

func (b *bench) polyOf(j job) (*poly.Poly, error) {
	text, err := b.output(j)
	var a answer
	if err == nil {
		err = json.Unmarshal([]byte(text), &a)
	}
	if err != nil {
		return nil, err
	}
	counts, err := a.counts()
	return poly.FromCounts(counts), err
}
