package graphfmt

import (
	"bufio"
	"io"
	"slices"
	"strings"
)

// sample is the start of a file, from which its format is told.
type sample struct {
	text  string
	lines []string // trimmed, without empty lines and those that begin with # or %
	whole bool     // whether the sample is all of the file

	layout *layout // see tableLayout
}

// tableLayout studies the sample as a table, once.
func (s *sample) tableLayout() layout {
	if s.layout == nil {
		s.layout = new(findLayout(s, 0))
	}
	return *s.layout
}

// takeSample reads until it has a fair number of lines past any comments.
func takeSample(r io.Reader) ([]byte, *sample) {
	const first, most, enoughLines = 16 << 10, 4 << 20, 8
	var start []byte
	for size := first; ; size *= 4 {
		more, _ := io.ReadAll(io.LimitReader(r, int64(size-len(start))))
		start = append(start, more...)
		s := &sample{text: string(start), whole: len(start) < size}
		content := 0
		for line := range strings.Lines(s.text) {
			cut := !s.whole && !strings.HasSuffix(line, "\n") && len(s.lines) > 0
			if line = strings.TrimSpace(line); line != "" && line[0] != '#' && line[0] != '%' && !cut {
				s.lines = append(s.lines, line)
				if !strings.HasPrefix(line, "c ") && line != "c" { // DIMACS comments
					content++
				}
			}
		}
		if s.whole || content >= enoughLines || size >= most {
			return start, s
		}
	}
}

// input lets a parser be tried on the sample, without notes.
func (s *sample) input() *input {
	return &input{text: bufio.NewReader(strings.NewReader(s.text))}
}

// first returns the first of the lines, or "".
func (s *sample) first() string {
	if len(s.lines) == 0 {
		return ""
	}
	return s.lines[0]
}

// numeric reports whether the lines hold only numbers, two or more to a line.
func (s *sample) numeric() bool {
	return len(s.lines) > 0 && !slices.ContainsFunc(s.lines, func(line string) bool {
		words := strings.Fields(line)
		return len(words) < 2 || !allNumbers(words)
	})
}

func hasPrefixFold(text, prefix string) bool {
	return len(text) >= len(prefix) && strings.EqualFold(text[:len(prefix)], prefix)
}
