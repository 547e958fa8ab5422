package format_test

import (
	"errors"
	"io"
	"os/exec"
	"strings"
	"testing"
	"unicode/utf16"

	"pgregory.net/rapid"

	"github.com/ramseysat/ramseysat/graph"
	"github.com/ramseysat/ramseysat/graph/format"
	"github.com/ramseysat/ramseysat/internal/testkit"
)

func readAll(text string) (graphs []*graph.Graph, err error) {
	for reader := format.NewReader(strings.NewReader(text)); ; {
		g, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return graphs, nil
		} else if err != nil {
			return graphs, err
		}
		graphs = append(graphs, g)
	}
}

func matrixText(g *graph.Graph, start, between, rowBreak, end string) string {
	rows := make([]string, g.Order())
	for u := range rows {
		entries := make([]string, g.Order())
		for v := range entries {
			if entries[v] = "0"; g.HasEdge(u, v) {
				entries[v] = "1"
			}
		}
		rows[u] = strings.Join(entries, between)
	}
	return start + strings.Join(rows, rowBreak) + end
}

func TestEveryLayoutRoundTrips(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// On 28 and 60 vertices graph6 starts with a bracket and a brace.
		order := rapid.OneOf(rapid.IntRange(1, 12), rapid.SampledFrom([]int{28, 60, 62, 63, 64, 101})).Draw(t, "order")
		g := testkit.Random(rapid.Uint64().Draw(t, "seed"), order, rapid.Float64Range(0, 1).Draw(t, "density"))
		for _, text := range []string{
			format.Graph6(g),
			matrixText(g, "", "", "\n", ""),
			matrixText(g, "", " ", "\r\n", "\r\n"),
			matrixText(g, "[[", "\n  ", "]\n [", "]]"),
			matrixText(g, "[[", ",", "],[", "]]"),
		} {
			graphs, err := readAll(text + "\n\n" + text)
			if err != nil || len(graphs) != 2 || !graphs[0].Equal(g) || !graphs[1].Equal(g) {
				t.Fatalf("%q twice: %d graphs, %v", text, len(graphs), err)
			}
		}
	})
}

func utf16LE(text string) string {
	var encoded []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		encoded = append(encoded, byte(unit), byte(unit>>8))
	}
	return string(encoded)
}

func TestSpellingsOfAPath(t *testing.T) {
	want := graph.FromFunc(3, func(u, v int) bool { return v == u+1 })
	for _, text := range []string{
		"Bg", ">>graph6<<Bg\n", ">>graph6<<\nBg", "\ufeff  Bg \r\n\r\n", "# a path\nBg\n", utf16LE("Bg\r\n"),
		"3\n010\n101\n010\n", "-10\n1-1\n01-\n", "0;1;0\n1;0;1\n0;1;0\n;;\n", "0\t1\t0 # first\n1\t0\t1\n0\t1\t0",
		"[[0. 1. 0.]\n [1. 0. 1.]\n [0. 1. 0.]]", "0.0e+00 1.0e+00 0.0e+00\n1.0 0.0 1.0\n0 1 0",
		"array([[0, 1, 0],\n       [1, 0, 1],\n       [0, 1, 0]], dtype=int8)", "[\n [0,1,0],\n [1,0,1],\n [0,1,0]\n]\n",
		"[0, 1, 0]\n[1, 0, 1]\n[0, 1, 0]\n", "010\r101\r010\r",
	} {
		if graphs, err := readAll(text); err != nil || len(graphs) != 1 || !graphs[0].Equal(want) {
			t.Errorf("%q: %d graphs, %v", text, len(graphs), err)
		}
	}
}

var damaged = map[string]string{
	"Dh":                             "line 1, column 3: graph6 of order 5 has 3 characters, but this has 2",
	"\n\nDhcc":                       "line 3, column 4: graph6 of order 5 has 3 characters, but this has 4",
	"D c":                            "line 1, column 2: ' ' cannot occur in graph6",
	"Dhé":                            "column 3: 'é' cannot occur",
	"Dhd":                            "column 3: the padding bits",
	"~?":                             "ends before its order",
	"~?_@":                           "order 2049 is past the limit of 2048",
	"~~@vLXO?":                       "order 2000000000 is past the limit",
	"2000000000\n":                   "line 1: order 2000000000 is past the limit",
	":Fa@x^":                         "looks like sparse6",
	"p edge 3 2":                     "looks like DIMACS",
	"010\n001\n010":                  "line 2, column 1: the matrix is not symmetric: entry (1,0) is 0 but entry (0,1) is 1",
	"0 1\n1 1":                       "line 2, column 3: vertex 1 has a loop",
	"0 2\n2 0":                       `line 1, column 3: a matrix entry must be 0 or 1, not "2"`,
	"0102\n":                         `line 1, column 4: a matrix entry must be 0 or 1, not "2"`,
	"0 -1\n-1 0":                     `line 1, column 3: a matrix entry must be 0 or 1, not "-1"`,
	"0 1 0\n1 0\n0 0 0":              "line 2: the row of vertex 1 has 2 entries, not 3",
	"0 1\n1 0 1":                     "line 2, column 5: the row of vertex 1 has more than 2 entries",
	"0 1 0\n1 0 1":                   "ends after 2 of the matrix's 3 rows",
	"0 1\n1 0\n0 1":                  "line 3: the matrix has 2 columns but more rows",
	"[[0 1]\n [1 0]\n [0 1]]":        "line 3, column 3: the matrix has 2 columns but more rows",
	"[[0 1]\n [1 0]":                 "ends before the matrix's last ]",
	"[[0 1 0 ... 1 0 1]":             "column 9: NumPy shortened this matrix",
	"0-\n-0":                         "only on the diagonal",
	strings.Repeat("0", 2049) + "\n": "past the limit of 2048",
}

func TestDamageIsNamedWithItsPlace(t *testing.T) {
	for text, want := range damaged {
		graphs, err := readAll(text)
		if _, ok := errors.AsType[*format.SyntaxError](err); !ok || !strings.Contains(err.Error(), want) || len(graphs) > 0 {
			t.Errorf("%.30q: got %d graphs and %v, want %q", text, len(graphs), err, want)
		}
	}
}

func TestGraph6AgreesWithNauty(t *testing.T) {
	complg, err := exec.LookPath("nauty-complg")
	if err != nil {
		t.Skip("nauty-complg (Debian package nauty) is not installed")
	}
	for _, order := range []int{1, 2, 5, 62, 63, 64, 500} {
		g := testkit.Random(3, order, 0.3)
		cmd := exec.CommandContext(t.Context(), complg, "-q")
		cmd.Stdin = strings.NewReader(format.Graph6(g) + "\n")
		out, err := cmd.Output()
		if err != nil {
			t.Fatal(err)
		}
		if got, err := format.ParseGraph6(string(out)); err != nil || !got.Equal(g.Complement()) {
			t.Errorf("order %d: nauty's complement is not ours (%v)", order, err)
		}
	}
}

// Any text gives graphs that survive writing and reading, or an error with a place.
func FuzzReader(f *testing.F) {
	for text := range damaged {
		f.Add(text)
	}
	f.Add("3\n010\n101\n010\nDhc\n[[0]]")
	f.Fuzz(func(t *testing.T, text string) {
		graphs, err := readAll(text)
		if syntax, ok := errors.AsType[*format.SyntaxError](err); err != nil && (!ok || syntax.Line < 1) {
			t.Fatalf("an error with no place: %v", err)
		}
		for _, g := range graphs {
			if again, err := format.ParseGraph6(format.Graph6(g)); err != nil || !again.Equal(g) {
				t.Fatalf("%s does not round-trip: %v", format.Graph6(g), err)
			}
		}
	})
}
