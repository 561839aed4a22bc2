package graphfmt

import "strings"

func init() {
	register(codec{format: EdgeList, extensions: []string{".txt", ".edges", ".el"}, sniff: func(*sample) match { return lastResort }, open: oneGraph(readEdgeList)})
}

func readEdgeList(in *input, d *draft) error {
	for line := range in.lines("#%") {
		words := strings.Fields(line)
		if len(words) < 2 || len(words) > 3 {
			return in.errorf("expected two vertices and perhaps a probability, found %s", quote(line))
		}
		d.link(d.vertex(words[0], in.line), d.vertex(words[1], in.line), in.line, false)
		if len(words) == 3 {
			d.linkAttr("p", words[2])
		}
	}
	return nil
}
