package request

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"
	"time"

	"netrel/graph"
	"netrel/graphfmt"
	"netrel/solvers"
	_ "netrel/solvers/enumeration"
)

func read(t *testing.T, text string) *graph.Graph {
	t.Helper()
	reader, err := graphfmt.NewReader(strings.NewReader(text), "net", graphfmt.Options{})
	if err != nil {
		t.Fatal(err)
	}
	g, err := reader.Only()
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// ask solves text under options such as "p=0.5 model=node", and gathers the notes.
func ask(t *testing.T, r Request, text, options string) (solution *Solution, notes string, err error) {
	t.Helper()
	r.Note = func(note string) { notes += note + "\n" }
	for _, option := range strings.Fields(options) {
		name, value, _ := strings.Cut(option, "=")
		if err := r.Set(name, value); err != nil {
			return nil, "", err
		}
	}
	solution, err = r.Solve(context.Background(), read(t, text))
	return solution, notes, err
}

const chain = `graph [
node [ id 1 label "Köln" P 0.5 ]
node [ id 2 label "twin" P 0.5 ]
node [ id 3 label "twin" P 0.25 ]
node [ id 4 label "1" P 1 ]
edge [ source 1 target 2 Availability 0.9 loss 0.5 ]
edge [ source 2 target 3 Availability 0.8 loss 0.25 ]
edge [ source 3 target 4 p 0.7 ]
]`

func TestOptionsReachTheProblem(t *testing.T) {
	for options, want := range map[string]struct {
		reliability float64
		note        string
	}{
		"":                                     {0.504, "--vertex-p-attr P lets them"},
		"q=1/2":                                {0.125, ""},
		"terminals=Ko\u0308ln,3":               {0.72, ""},
		"terminals=1,2":                        {0.9, "also the label of the vertex with id 4"},
		"terminals=2,3 vertex_q=50%":           {0.2, ""},
		"terminals=2,3 vertex-p-attr=p":        {0.1, ""},
		"model=node min-size=4":                {0.0625, ""},
		"model=component min-size=4 q-attr=P":  {0, ""},
		"model=node min-size=4 vertex-p=1e-01": {1e-4, ""},
	} {
		got, notes, err := ask(t, Request{}, chain, options)
		if err != nil || math.Abs(got.Reliability-want.reliability) > 1e-15 || !strings.Contains(notes, want.note) {
			t.Errorf("%q gave %+v, %q, %v", options, got, notes, err)
		}
	}
}

func TestMistakesNameTheOptionAndThePlace(t *testing.T) {
	for _, c := range []struct {
		dialect             Dialect
		text, options, want string
		usage               bool
	}{
		{CommandLine, "a b\n", "", "--p 0.99", true},
		{Lua, "a b\n", "", "p = 0.99", true},
		{Lua, chain, "min-size=2", `min_size needs model = "node"`, true},
		{Lua, chain, "max_memroy=1G", `did you mean "max_memory"`, true},
		{CommandLine, chain, "p=99.9", "write 99.9%", true},
		{CommandLine, chain, "p=1 p-attr=loss", "only one of --p and --p-attr", true},
		{CommandLine, chain, "p-attr=los", `did you mean "loss"`, true},
		{CommandLine, chain, "terminals=twin,4", "give one of their ids: 2, 3", true},
		{CommandLine, chain, "terminals=Koln,4", `did you mean "Köln"`, true},
		{CommandLine, chain, "terminals=Köln,1", "the same vertex", true},
		{CommandLine, chain, "model=node terminals=1", "--terminals belongs to the edge model", true},
		{CommandLine, chain, "samples=1.5", "--samples", true},
		{CommandLine, chain, "samples=1e19", "too large", true},
		{Lua, chain, "rule=optimal", "rule needs a factoring solver", true},
		{CommandLine, chain, "gap=nan", "--gap", true},
		{CommandLine, chain, "q-attr=loss", "net:8: edge twin -- 1: it has no probability", false},
		{CommandLine, "graph [ node [ id 1 ] node [ id 2 ]\nedge [ source 1 target 2 p 0.5 reliability 0.6 ] ]", "", "net:2: edge 1 -- 2: its \"p\" and \"reliability\" differ", false},
	} {
		_, _, err := ask(t, Request{Dialect: c.dialect}, c.text, c.options)
		if _, usage := errors.AsType[*UsageError](err); err == nil || !strings.Contains(err.Error(), c.want) || usage != c.usage {
			t.Errorf("%q gave %v, want %q", c.options, err, c.want)
		}
	}
}

func TestAdviceFitsTheFailure(t *testing.T) {
	named := Request{Dialect: Lua, Options: solvers.Options{Solver: "frontier"}}
	for want, err := range map[string]error{
		"Try a larger timeout, or leave out solver":       named.Explain(&TimeoutError{}, solvers.Value),
		"Leave out solver":                                named.Explain(solvers.Unsupported("no"), solvers.Value),
		"Try a larger --max-memory, or leave out --exact": new(Request).Explain(&solvers.MemoryError{Needed: 1e9}, solvers.Fraction),
		"No machine has that much memory, so use solve":   new(Request).Explain(&solvers.TooHardError{Bytes: 1e18}, solvers.Polynomial),
	} {
		if !strings.Contains(err.Error(), want) {
			t.Errorf("got %q, want %q", err, want)
		}
	}
}

func TestKm(t *testing.T) {
	const quarter = math.Pi / 2 * earthRadiusKm
	for _, c := range []struct {
		from, to, edge string
		km             float64
		note           string
	}{
		{"Longitude 0 Latitude 0", "Longitude 45 Latitude 90", "", quarter, ""},
		{"lon 170 lat 0", "lon -100 lat 0", "", quarter, ""},
		{"lon 0 lat 0", "lon 90 lat 0", `length "12 km"`, 12, ""},
		{"lon 0 lat 0", "lon 450 lat 0", "", quarter, "1 of 2 vertices are out of range"},
		{"x 0 y 0", "x 90 y 0", "", quarter, "x and y"},
		{"lon 5 lat 5", "lon 5 lat 5", "", 0, "--unavailability keeps it"},
	} {
		r := Request{Availability: Expression(func(variables Variables) (solvers.Probability, error) {
			text, _ := variables("km")
			km, _ := parseFinite(text)
			return solvers.FloatProbability(1 - km/1e5)
		})}
		text := "graph [ node [ id 1 " + c.from + " ] node [ id 2 " + c.to + " ] edge [ source 1 target 2 " + c.edge + " ] ]"
		got, notes, err := ask(t, r, text, "")
		if err != nil || math.Abs(got.Unreliability*1e5-c.km) > 1e-6 || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%s gave %+v, %q, %v", text, got, notes, err)
		}
	}
}

func TestSizesAndTimes(t *testing.T) {
	for text, want := range map[string]int64{"200MB": 2e8, "1.5 g": 15e8, "8GiB": 8 << 30, "2e9": 2e9, "10 parsecs": 0, "-1G": 0, "inf": 0, "": 0} {
		if got, err := ParseSize(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("size %q is %d, %v", text, got, err)
		}
	}
	for text, want := range map[string]time.Duration{"1.5": 1500 * time.Millisecond, "1h 30m": 90 * time.Minute, "1e-12": 1, "-1s": 0, "soon": 0} {
		if got, err := ParseDuration(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("time %q is %v, %v", text, got, err)
		}
	}
}

func TestFigures(t *testing.T) {
	for _, c := range [][2]string{
		{FormatNines(1e-5), "5.00"}, {FormatNines(1.0001e-5), "4.99"}, {FormatNines(1), "0.00"},
		{FormatDowntime(1e-5), "5.26 minutes"}, {FormatDowntime(1e-3), "8.77 hours"}, {FormatDowntime(1), "365 days"},
		{FormatReliability(1, 0), "1"}, {FormatReliability(1-1e-14, 1e-14), "1 - 1e-14"}, {FormatReliability(0.25, 0.75), "0.25"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

// A search makes millions of these problems.
func TestPlainPolynomialProblemsAllocateOnce(t *testing.T) {
	g, r := read(t, "C~\n"), Request{Model: solvers.NodeModel}
	if n := testing.AllocsPerRun(10, func() { _, _ = r.Problem(g, solvers.Polynomial) }); n > 1 {
		t.Errorf("%v allocations", n)
	}
}
