package script

import (
	"io"

	lua "github.com/yuin/gopher-lua"

	"netrel/graph"
	"netrel/graphfmt"
)

func init() {
	defineRecords(topicFiles, record{
		name: "ReadOptions", doc: "How to read a file.",
		fields: []field{
			{"format?", "string", "The format, if it should not be found from the content."},
			{"encoding?", "string", `The text encoding, such as "windows-1250".`},
			{"repeats?", `"auto"|"keep"|"merge"`, "What several links between two vertices mean, as on the command line."},
		},
	})
	define(topicFiles, function{
		signature: "read(path: string, options?: ReadOptions): Graph",
		doc:       "Reads a file that holds one graph. The path `-` is standard input.",
		pure:      true,
		run: func(c call) int {
			reader := c.openGraphs(c.arg(1).string(), c.readOptions(c.options(2)))
			defer reader.Close()
			return c.retGraph(reader.Only())
		},
	}, function{
		signature: "read_all(path: string, options?: ReadOptions): fun(): Graph?",
		doc:       "Iterates over the graphs of a file, reading one at a time.",
		run: func(c call) int {
			reader := c.openGraphs(c.arg(1).string(), c.readOptions(c.options(2)))
			return c.ret(c.newFunction(func(c call) int {
				g, err := nextOrClose(reader)
				if err == io.EOF {
					return c.ret(lua.LNil)
				}
				return c.retGraph(g, err)
			}))
		},
	})
}

// readOptions reads a table of the record ReadOptions.
func (c call) readOptions(options value) graphfmt.Options {
	format, err := graphfmt.ParseFormat(options.field("format").stringOr(""))
	c.check(err)
	repeats, err := graphfmt.ParseRepeats(options.field("repeats").stringOr(""))
	c.check(err)
	return graphfmt.Options{Format: format, Repeats: repeats, Encoding: options.field("encoding").stringOr(""), Note: c.config.Note}
}

func (c call) openGraphs(path string, options graphfmt.Options) *graphfmt.Reader {
	reader, err := openGraphs(path, c.config.Stdin, options)
	c.check(err)
	return reader
}

func openGraphs(path string, stdin io.Reader, options graphfmt.Options) (*graphfmt.Reader, error) {
	if path == "-" {
		return graphfmt.NewReader(stdin, "standard input", options)
	}
	return graphfmt.Open(path, options)
}

func nextOrClose(reader *graphfmt.Reader) (*graph.Graph, error) {
	g, err := reader.Next()
	if err != nil {
		reader.Close()
	}
	return g, err
}
