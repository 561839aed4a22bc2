package graphfmt

import (
	"bytes"
	"compress/gzip"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	w.Write([]byte(text))
	w.Close()
	return packed.String()
}

func savedAs(charset encoding.Encoding) func(string) string {
	return func(text string) string {
		saved, _ := charset.NewEncoder().String(text)
		return saved
	}
}

func TestEveryWayOfSavingReadsAlike(t *testing.T) {
	for name, save := range map[string]func(string) string{
		"CRLF":              strings.NewReplacer("\n", "\r\n").Replace,
		"CR":                strings.NewReplacer("\n", "\r").Replace,
		"trailing spaces":   strings.NewReplacer("\n", " \n").Replace,
		"empty lines":       func(text string) string { return "\n\n" + text + "\n\n" },
		"no last line feed": func(text string) string { return strings.TrimSuffix(text, "\n") },
		"DOS end mark":      func(text string) string { return text + "\x1a" },
		"gzip":              gzipped,
		"UTF-8 with a mark": savedAs(unicode.UTF8BOM),
		"UTF-16LE":          savedAs(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"bare UTF-16BE":     savedAs(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"Windows-1252":      savedAs(charmap.Windows1252),
	} {
		for _, c := range readables {
			if got := readText(save(c.text), Options{}); got.String() != c.want {
				t.Errorf("%q with %s: got %s, want %s", c.text, name, got, c.want)
			}
		}
	}
}

func TestCodePages(t *testing.T) {
	text := savedAs(charmap.Windows1250)("Łódź Kraków\n")
	if got := readText(text, Options{Encoding: "cp1250"}); got.String() != "Łódź-Kraków" || got.notes != "" {
		t.Errorf("named: got %s and %q", got, got.notes)
	}
	if got := readText(text, Options{}); !strings.Contains(got.notes, "--encoding") {
		t.Errorf("guessed: got the notes %q", got.notes)
	}
	if got := readText(text, Options{Encoding: "klingon"}); got.err == nil {
		t.Error("an unknown encoding was accepted")
	}
}

func TestAccentsSpelledTwoWaysAreOneName(t *testing.T) {
	if got := readText("Köln a\nKo\u0308ln b\n", Options{}); got.String() != "Köln-a Köln-b" {
		t.Errorf("got %s", got)
	}
}

func TestDamagedGzipIsRefused(t *testing.T) {
	for _, text := range []string{"1 2\n2 3\n", sndlibStart + " L ( a b )\n)\n"} {
		packed := gzipped(text)
		if got := readText(packed[:len(packed)-4], Options{}); got.err == nil {
			t.Errorf("got %s from a file cut short", got)
		}
	}
}

func TestCharactersSplitBetweenReads(t *testing.T) {
	text := strings.Repeat("# é\r\n", 100) + "Köln Łódź\r\nŁódź\r\n"
	r, err := NewReader(iotest.OneByteReader(strings.NewReader(text)), "f", Options{})
	if err == nil {
		_, err = r.Next()
	}
	if want := `f:102: the edge at "Łódź" has no other end`; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

// endless repeats a text for ever, and counts the bytes taken.
type endless struct {
	text  string
	taken int
}

func (e *endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = e.text[(e.taken+i)%len(e.text)]
	}
	e.taken += len(p)
	return len(p), nil
}

func TestReadsNoFurtherThanNeeded(t *testing.T) {
	for start, rest := range map[string]string{
		"": "Bw\n", " ": "graph [ node [ id 1 ] ]\n", "\n": "{\"links\": [[1, 2]]}\n", "\t": "graph { a -- b }\n",
		sndlibStart + ")\nDEMANDS (\n": "D ( a b ) 1 1 UNLIMITED\n",
	} {
		source := &endless{text: rest}
		r, err := NewReader(io.MultiReader(strings.NewReader(start), source), "f", Options{})
		if err == nil {
			_, err = r.Next()
		}
		if err != nil || source.taken > 1<<20 {
			t.Errorf("%q: took %d bytes, with the error %v", rest, source.taken, err)
		}
	}
}
