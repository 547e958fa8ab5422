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

func readAll(text string) ([]*graph.Graph, error) { return readAs(format.Auto, text) }

func readAs(name format.Name, text string) (graphs []*graph.Graph, err error) {
	reader := format.NewReader(strings.NewReader(text))
	if err := reader.Expect(name); err != nil {
		return nil, err
	}
	for {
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
		"[0, 1, 0]\n[1, 0, 1]\n[0, 1, 0]\n", "010\r101\r010\r", "010 #\x00\n101\n010",
	} {
		if graphs, err := readAll(text); err != nil || len(graphs) != 1 || !graphs[0].Equal(want) {
			t.Errorf("%q: %d graphs, %v", text, len(graphs), err)
		}
	}
}

const marketStart = "%%MatrixMarket matrix coordinate pattern symmetric\n"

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

	"0 1 0 0\n1 0 1\n0 1 0 1\n0 0 1 0":                 "line 2: the row of vertex 1 has 3 entries, not 4",
	"0 1 2 0\n1 0 1 1\n2 1 0 1\n0 1 1 0":               `line 1, column 5: a matrix entry must be 0 or 1, not "2"`,
	"0 1 x 0\n1 0 1 0\n0 1 0 1\n0 0 1 0":               `line 1, column 5: a matrix entry must be 0 or 1, not "x"`,
	"4\n0 1 1 0\n1 0 0 1":                              "ends after 2 of the matrix's 4 rows",
	"n = 4\n011\n101\n110":                             "line 1: this says 4 vertices, but the graph has 3",
	"a b c\nb 0 1 1\na 1 0 0\nc 1 0 0":                 `line 2, column 1: row "b" stands where column "a" does`,
	"0\n1 0\n0 1 0":                                    "line 1: this triangle is ambiguous: it has 3 vertices",
	"0\n10\n010":                                       "this triangle is ambiguous",
	"0\n\n1 0\n\n0 1 0":                                "this triangle is ambiguous",
	"6\n1 0 1\n1 0\n1":                                 "does not fit the order 6",
	"array([[0, 1, ..., 0],\n ...,\n [0, 1, ..., 0]])": "line 1, column 15: NumPy shortened",
	"{{0,1,1},{1,0,0},{1,0}}":                          "has 2 entries, not 3",

	":AF":               "vertex 0 has a loop",
	":Ab":               "listed twice",
	":Fa@x^?":           "column 6: the sparse6 string ends with something",
	":~~@vLXO?":         "order 2000000000 is past the limit",
	";Fa@x^":            "incremental sparse6",
	"&DI?AO?":           "digraph6",
	"Paley graphs\nDhc": "line 1, column 6: ' ' cannot occur in graph6",

	"c a formula\np cnf 3 2\n1 -2 0\n2 3 0": "line 2: this is a CNF formula",
	"p edge 3 2\ne 1 2":                     "line 1: the p line announces 2 edges, but there are 1",
	"p edge 2000000000 1":                   "line 1: order 2000000000 is past the limit",
	"p edge 3 1\ne 0 1":                     `line 2, column 3: "0" is not a vertex from 1 to 3`,
	"p edge 3 1\ne 2 2":                     "line 2, column 3: vertex 2 has a loop",
	"e 1 2":                                 "starts with its p line",

	"0 1\n1 2\n2 2\n2 3":             "line 3, column 1: vertex 2 has a loop",
	"0 1\n1 2\n2 4":                  "line 3, column 3: the order is ambiguous",
	"0 1\n1 2\n2 3\n1":               "line 4: an edge has two ends",
	"0 1\n1 2\nsee above\n2 3":       `line 3, column 1: "see" is not the number of a vertex`,
	"O 1\n1 2\n2 3":                  "line 1: this line may be a title or a damaged part",
	"0 1\n1 2\n2 3\n\n0 1\n1 3":      "line 5, column 1: the edge 0 1 is listed twice",
	"source,target\nNaN,2\n1,3\n2,3": "line 2: this line may be a title or a damaged part",
	"about 1,2\n1,3\n2,3":            "line 1: this line may be a title or a damaged part",
	"0 NaN\n1 3\n2 3":                "line 1: this line may be a title or a damaged part",
	"1,3\n#N/A,2\n2,3":               `line 2, column 1: "#N/A" is not the number of a vertex`,
	",3\n1,2\n2,3":                   "line 1, column 1: this cell is empty",
	"NaN,1,1,1,1\n1,0,1,1,1\n1,1,0,1,1\n1,1,1,0,1\n1,1,1,1,0": `line 1, column 1: a matrix entry must be 0 or 1, not "NaN"`,
	"0-1\n1-2\n2-3":                               "line 1: each row has just one entry",
	`{"cliques": [[0, 1], [1, 2]]}`:               `the field "cliques" is no matrix`,
	"0 1\n1 2\n2 3000":                            "vertex 3000 is past the limit",
	"2000000000 1\n0 1":                           "line 1: order 2000000000 is past the limit",
	"4 6\n0 1\n1 2\n2 3":                          "line 1: this announces 6 edges, but there are 3",
	"4 3\n1 2\n2 3\n1 4":                          "line 1: this line is ambiguous",
	"1 4\n0 2\n1 3\n2 4\n0 3":                     "read as edges and as adjacency it gives different graphs",
	"0 1 {'color': 'red'}\n1 2 {'color': 'blue'}": "line 2: the edges have different weights or colours",
	"0: 1 2\n1: 0 2\n2: 0":                        "line 2, column 6: the adjacency list is not symmetric",
	"0 1 2 3\n1 2 3 4\n2 3 4 5":                   "vertex 3 has no row",

	`{"n": 3, "edges": [[0, 1], [1, 5]]}`:                                 `column 32: "5" is not one of the 3 vertices`,
	`{"n": 2000000000, "edges": []}`:                                      "order 2000000000 is past the limit",
	`{"n": 3, "edges": [[0, 1], [1, 2]`:                                   "ends before the bracket of line 1, column 19 is closed",
	`{"n": 3, "egdes": [[0, 1]]}`:                                         "no field with a graph",
	`{"graph6": "Bw", "edges": [[0, 1], [1, 2]]}`:                         "the object is ambiguous",
	`{"directed": true, "nodes": [], "links": []}`:                        "the graph is directed",
	`{"nodes": [{"id": "a"}], "links": [{"source": "a", "target": "b"}]}`: `"b" is not one of the 1 vertices`,
	"{1 -> 2, 2 -> 3}":                                                    "cannot stand here",
	"[]":                                                                  "this list is empty",
	strings.Repeat("[ ", 100) + "x":                                       "64 levels",

	marketStart + "3 3 2\n2 1":              "line 3: the input ends before the last of its 2 entries",
	marketStart + "3 3 1\n2 1\n3 2":         "line 4: there are more entries",
	marketStart + "3 4 1\n2 1":              "line 2: this is not the size of a square matrix",
	marketStart + "3 3 1\n2 2":              "line 3: vertex 2 has a loop",
	marketStart + "2000000000 2000000000 1": "line 2: order 2000000000 is past the limit",

	"graph {\n 0 -- 1;\n}": "looks like DOT",
	"\x93NUMPY\x01\x00":    "NumPy's binary format",
	"\x1f\x8b\x08":         "the gzip data cannot be unpacked",
}

func TestDamageIsNamedWithItsPlace(t *testing.T) {
	for text, want := range damaged {
		graphs, err := readAll(text)
		if fault, ok := errors.AsType[*format.SyntaxError](err); !ok || fault.Advice == "" || !strings.Contains(err.Error(), want) || len(graphs) > 0 {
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

// Any text gives graphs that survive writing and reading, or an error with a place and advice.
func FuzzReader(f *testing.F) {
	for text := range damaged {
		f.Add(text, uint8(0))
	}
	for _, text := range append(spellings, "3\n010\n101\n010\nDhc\n[[0]]") {
		f.Add(text, uint8(0))
	}
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		name := format.Auto
		if names := format.Readable(); int(choice) < len(names) {
			name = names[choice]
		}
		graphs, err := readAs(name, text)
		if syntax, ok := errors.AsType[*format.SyntaxError](err); err != nil && (!ok || syntax.Line < 1 || syntax.Advice == "") {
			t.Fatalf("an error with no place or advice: %v", err)
		}
		for _, g := range graphs {
			if again, err := format.ParseGraph6(format.Graph6(g)); err != nil || !again.Equal(g) {
				t.Fatalf("%s does not round-trip: %v", format.Graph6(g), err)
			}
		}
	})
}
