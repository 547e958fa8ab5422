package format

import (
	"fmt"

	"github.com/ramseysat/ramseysat/graph"
)

// appendDOT writes Graphviz's language. It lists the vertices, so that isolated ones are drawn too.
func appendDOT(text []byte, g *graph.Graph) []byte {
	text = append(text, "graph {\n"...)
	for v := range g.Order() {
		text = fmt.Appendf(text, "  %d;\n", v)
	}
	for u, v := range edgesOf(g) {
		text = fmt.Appendf(text, "  %d -- %d;\n", u, v)
	}
	return append(text, "}\n"...)
}
