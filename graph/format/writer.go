package format

import (
	"errors"
	"fmt"
	"io"
	"iter"

	"github.com/ramseysat/ramseysat/graph"
)

var layouts = map[Name]func([]byte, *graph.Graph) []byte{
	asGraph6: appendGraph6, asSparse6: appendSparse6, asDIMACS: appendDIMACS,
	asMatrix: appendMatrix, asJSON: appendJSON, asDOT: appendDOT, asNumPy: appendNumPy,
}

// Writer writes graphs one after another. A [Reader] reads them back, unless the format is DOT.
type Writer struct {
	out  io.Writer
	name Name
	text []byte // of the last graph
}

// NewWriter returns a Writer to out of the given format, one of [Writable].
func NewWriter(out io.Writer, name Name) (*Writer, error) {
	if layouts[name] == nil {
		return nil, fmt.Errorf("%q is not a format that is written", name)
	}
	return &Writer{out: out, name: name}, nil
}

// Write writes g, with one call to the underlying writer.
func (w *Writer) Write(g *graph.Graph) error {
	text := w.text[:0]
	if w.name == asMatrix || w.name == asNumPy {
		if g.Order() == 0 {
			return errors.New("a graph with no vertices has no matrix")
		}
		if len(w.text) > 0 {
			text = append(text, '\n')
		}
	}
	w.text = layouts[w.name](text, g)
	_, err := w.out.Write(w.text)
	return err
}

// edgesOf yields the edges u < v in order.
func edgesOf(g *graph.Graph) iter.Seq2[int, int] {
	return func(yield func(u, v int) bool) {
		for u := range g.Order() {
			for v := u + 1; v < g.Order(); v++ {
				if g.HasEdge(u, v) && !yield(u, v) {
					return
				}
			}
		}
	}
}
