package format

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"github.com/ramseysat/ramseysat/graph"
)

const (
	graph6Header = ">>graph6<<"
	graph6Zero   = '?' // the character for six zero bits
	graph6Long   = '~' // the character for six one bits, and the mark of a long order
)

// Graph6 returns g in nauty's graph6 format, with no header and no line end.
func Graph6(g *graph.Graph) string {
	n := g.Order()
	text := make([]byte, 0, 4+graph6Length(n))
	if n < 63 {
		text = append(text, byte(n))
	} else {
		text = append(text, 63, byte(n>>12), byte(n>>6&63), byte(n&63))
	}
	pair := 0
	for v := range n {
		for u := range v {
			if pair%6 == 0 {
				text = append(text, 0)
			}
			if g.HasEdge(u, v) {
				text[len(text)-1] |= 32 >> (pair % 6)
			}
			pair++
		}
	}
	for i := range text {
		text[i] += graph6Zero
	}
	return string(text)
}

// graph6Length returns the number of characters that follow the order.
func graph6Length(order int) int { return (order*(order-1)/2 + 5) / 6 }

// ParseGraph6 reads one graph6 string. Its errors are of type [*SyntaxError].
func ParseGraph6(text string) (*graph.Graph, error) { return parseGraph6([]byte(text), 1) }

func parseGraph6(text []byte, line int) (*graph.Graph, error) {
	end := len(bytes.TrimRight(text, blanks))
	text = bytes.TrimPrefix(bytes.TrimLeft(text[:end], blanks), []byte(graph6Header))
	fail := func(rest int, cause string) (*graph.Graph, error) {
		return nil, &SyntaxError{Line: line, Column: end - rest + 1, Cause: cause}
	}
	for i, c := range text {
		if c < graph6Zero || c > graph6Long {
			r, _ := utf8.DecodeRune(text[i:])
			return fail(len(text)-i, fmt.Sprintf("%q cannot occur in graph6, which uses the characters from ? to ~", r))
		}
	}
	marks, digits := 0, 1
	switch {
	case bytes.HasPrefix(text, []byte{graph6Long, graph6Long}):
		marks, digits = 2, 6
	case bytes.HasPrefix(text, []byte{graph6Long}):
		marks, digits = 1, 3
	}
	if len(text) < marks+digits {
		return fail(0, "the graph6 string ends before its order does")
	}
	var claimed int64
	for _, c := range text[marks : marks+digits] {
		claimed = claimed<<6 | int64(c-graph6Zero)
	}
	if claimed > graph.MaxOrder {
		return fail(len(text), fmt.Sprintf("order %d is past the limit of %d vertices", claimed, graph.MaxOrder))
	}
	n, body := int(claimed), text[marks+digits:]
	if want := graph6Length(n); len(body) != want {
		return fail(max(len(body)-want, 0), fmt.Sprintf("graph6 of order %d has %d characters, but this has %d", n, marks+digits+want, len(text)))
	}
	if padding := 6*len(body) - n*(n-1)/2; padding > 0 && (body[len(body)-1]-graph6Zero)&(1<<padding-1) != 0 {
		return fail(1, "the padding bits of the last graph6 character are not zero")
	}
	return graph.FromFunc(n, func(u, v int) bool {
		pair := v*(v-1)/2 + u
		return (body[pair/6]-graph6Zero)&(32>>(pair%6)) != 0
	}), nil
}
