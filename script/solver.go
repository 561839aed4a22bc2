package script

import (
	"cmp"
	"context"
	"math"
	"regexp"
	"slices"
	"sync"

	lua "github.com/yuin/gopher-lua"

	"netrel/solvers"
)

func init() {
	defineRecords(topicSolving, record{
		name: "SolverInfo", doc: "A solver in the registry.",
		fields: []field{
			{"name", "string", "What the option solver calls it."},
			{"kind", `"exact"|"bounds"|"estimate"`, "The kind of result that it gives."},
			{"summary", "string", "Its idea in one line."},
			{"reference", "string", "Where it was published."},
		},
	}, record{
		name: "SolverSpec", doc: "An exact solver written in Lua. It is given only the problems that it says it can take.",
		fields: []field{
			{"name", "string", "Lower-case letters, digits and hyphens."},
			{"summary?", "string", "Its idea in one line."},
			{"reference?", "string", "Where it was published."},
			{"models?", "string[]", `The models that it takes. The default is {"edge"}.`},
			{"goals?", "string[]", `Which of "value", "fraction" and "polynomial" it gives. The default is {"value"}.`},
			{"weights?", "boolean", "Whether it heeds the fields up and down of a problem. If not, auto cannot give it reduced polynomial problems."},
			{"vertex_failures?", "boolean", "Whether it heeds vertex_p in the edge model."},
			{"accepts?", "fun(problem: Problem): boolean, string?", "Whether it can take a problem, and if not, why."},
			{"cost?", "fun(problem: Problem): number", "The seconds that it will take. Without this, auto never picks it."},
			{"solve", "fun(problem: Problem): number|Exact|Poly|Answer", "Returns the reliability in the form of the goal, alone or in a table."},
		},
	})
	define(topicSolving, function{
		signature: "solvers(): SolverInfo[]",
		doc:       "The built-in and registered solvers, by name.",
		run: func(c call) int {
			return c.ret(listOf(c, solvers.List(c.allSolvers()...), func(s solvers.Solver) lua.LValue {
				info := s.Info()
				return c.newTable(entry{"name", lua.LString(info.Name)}, entry{"kind", lua.LString(info.Kind.String())},
					entry{"summary", lua.LString(info.Summary)}, entry{"reference", lua.LString(info.Reference)})
			}))
		},
	}, function{
		signature: "register_solver(solver: SolverSpec)",
		doc:       "Adds a solver, which then works wherever a built-in one does. On the command line, `--load FILE` runs a script that registers some.",
		example: `netrel.register_solver{
  name = "tree",
  accepts = function(problem)
    local g = problem.graph
    return g:connected() and g:size() == g:order() - 1 and #problem.terminals == g:order(), "it needs all of a tree"
  end,
  solve = function(problem)
    local product = 1
    for _, p in ipairs(problem.p) do product = product * p end
    return product
  end,
}
netrel.solve(netrel.star(4), {p = 0.5, solver = "tree"}).reliability --> 0.125`,
		run: registerSolver,
	})
}

// luaSolver is a solver whose functions are in a Lua state.
type luaSolver struct {
	state                   *State
	info                    solvers.Info
	models, goals           []string
	weights, vertexFailures bool
	accepts, cost, solve    *lua.LFunction
}

var solverName = regexp.MustCompile(`^[a-z][a-z0-9-]*$`)

func registerSolver(c call) int {
	spec := c.options(1)
	s := &luaSolver{
		state: c.State,
		info: solvers.Info{
			Name:      spec.field("name").string(),
			Summary:   spec.field("summary").stringOr("A solver written in Lua"),
			Reference: spec.field("reference").stringOr(""),
		},
		models:         someOf(spec.field("models"), "edge", "node", "component"),
		goals:          someOf(spec.field("goals"), "value", "fraction", "polynomial"),
		weights:        spec.field("weights").bool(),
		vertexFailures: spec.field("vertex_failures").bool(),
		accepts:        spec.field("accepts").functionOrNil(),
		cost:           spec.field("cost").functionOrNil(),
		solve:          spec.field("solve").function(),
	}
	if !solverName.MatchString(s.info.Name) {
		spec.field("name").expected("made of lower-case letters, digits and hyphens")
	}
	if _, err := solvers.Lookup(s.info.Name, c.allSolvers()...); err == nil {
		c.fail("there is a solver called %s already", s.info.Name)
	}
	c.solvers, c.questions = append(c.solvers, s), nil
	return 0
}

// someOf reads a list of choices, which by default holds the first.
func someOf(list value, choices ...string) []string {
	if !list.given() {
		return choices[:1]
	}
	return each(list, func(v value) string {
		if !slices.Contains(choices, v.string()) {
			v.expected(choices[0] + ", " + choices[1] + " or " + choices[2])
		}
		return v.string()
	})
}

func (v value) functionOrNil() *lua.LFunction {
	if !v.given() {
		return nil
	}
	return v.function()
}

func (s *luaSolver) Info() solvers.Info { return s.info }

func (s *luaSolver) Plan(ctx context.Context, p *solvers.Problem, _ solvers.Options) (*solvers.Plan, error) {
	switch {
	case !slices.Contains(s.models, p.Model.String()):
		return nil, solvers.Unsupported("it does not take the %v model", p.Model)
	case !slices.Contains(s.goals, p.Goal.String()):
		return nil, solvers.Unsupported("it does not give a %v", p.Goal)
	case p.Weights != nil && !s.weights:
		return nil, solvers.Unsupported("it does not take elements with polynomials of their own")
	case p.Model == solvers.EdgeModel && len(p.VertexP) > 0 && !s.vertexFailures:
		return nil, solvers.Unsupported("it does not take failing vertices")
	}
	plan := &solvers.Plan{Seconds: math.Inf(1), Run: func(ctx context.Context) (result *solvers.Result, err error) {
		err = s.state.callBack(ctx, func(c call) {
			result = readAnswer(c.result("the answer of solver "+s.info.Name, s.solve, c.newProblem(p)), p)
		})
		return result, err
	}}
	var refusal error
	err := s.state.callBack(ctx, func(c call) {
		if s.accepts != nil {
			if reply := append(c.invoke(s.accepts, c.newProblem(p)), lua.LNil, lua.LNil); !lua.LVAsBool(reply[0]) {
				refusal = solvers.Unsupported("%s", c.named("the reason", reply[1]).stringOr("it declines"))
				return
			}
		}
		if s.cost != nil {
			cost := c.result("the cost of solver "+s.info.Name, s.cost, c.newProblem(p))
			if plan.Seconds = cost.number(); !(plan.Seconds >= 0) {
				cost.expected("a number of seconds")
			}
		}
	})
	if err = cmp.Or(err, refusal); err != nil {
		return nil, err
	}
	return plan, nil
}

// A turnKey finds in a context the lock for calls back into a state.
type turnKey struct{ *State }

// callBack is protect for a solver, which may call from several threads. They
// take turns. Solvers that the Lua code starts in turn get a lock of their own.
func (s *State) callBack(ctx context.Context, body func(call)) error {
	const maxDepth = 200
	turn, nested := ctx.Value(turnKey{s}).(*sync.Mutex)
	if !nested {
		turn = &s.turn
	}
	turn.Lock()
	defer turn.Unlock()
	s.depth++
	defer func() { s.depth-- }()
	return s.protect(context.WithValue(ctx, turnKey{s}, new(sync.Mutex)), func(c call) {
		if s.depth > maxDepth {
			c.fail("solvers call one another more than %d deep", maxDepth)
		}
		body(c)
	})
}
