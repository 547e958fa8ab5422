package format

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/ramseysat/ramseysat/graph"
)

// readDIMACS reads a p line and the e lines up to the next one.
func (r *Reader) readDIMACS() (*graph.Graph, error) {
	header, err := r.nextDIMACS()
	if errors.Is(err, io.EOF) {
		return nil, r.lines.end().fault("the input ends with only DIMACS comments", adviceCut)
	} else if err != nil {
		return nil, err
	}
	r.start = header.line
	r.lines.at++
	order, size, err := dimacsHeader(header)
	if err != nil {
		return nil, err
	}
	g, lines := graph.New(order), 0
	for {
		next, err := r.nextDIMACS()
		if errors.Is(err, io.EOF) || err == nil && next.words[0].text == "p" {
			break
		} else if err != nil {
			return nil, err
		}
		r.lines.at++
		if next.words[0].text == "n" && len(next.words) == 3 {
			continue // a vertex's weight
		}
		if err := takeDIMACSEdge(g, next); err != nil {
			return nil, err
		}
		lines++
	}
	if edges := edgeCount(g); lines == size && lines != edges && lines != 2*edges {
		return nil, header.at().fault(fmt.Sprintf("the p line announces %d edges, but only %d differ", size, edges), "List every edge once, or every edge from both ends.")
	}
	// Files that list an edge from both ends count it once or twice.
	if lines != size && (edgeCount(g) != size || lines != 2*size) {
		return nil, header.at().fault(fmt.Sprintf("the p line announces %d edges, but there are %d", size, lines), "The file may be cut short. If it is whole, correct the p line.")
	}
	return g, nil
}

// nextDIMACS returns the next row that is no comment, and does not move past it.
func (r *Reader) nextDIMACS() (row, error) {
	for ; ; r.lines.at++ {
		r.lines.release()
		l, err := r.lines.peek()
		if err != nil {
			return row{}, err
		}
		if next := splitRow(l); len(next.words) > 0 && next.words[0].text[0] != 'c' {
			return next, nil
		}
	}
}

func dimacsHeader(r row) (order, size int, err error) {
	w := r.words
	if len(w) > 1 && w[0].text == "p" && (w[1].text == "cnf" || w[1].text == "wcnf") {
		return 0, 0, r.at().fault("this is a CNF formula, not a graph", "Give it to a SAT solver. If ramseysat encode wrote it, ramseysat decode turns the answer into a graph.")
	}
	if len(w) == 4 && w[0].text == "p" && slices.Contains([]string{"edge", "edges", "col", "clq"}, w[1].text) {
		if size, ok := w[3].integer(); ok {
			order, err = w[2].order()
			return order, size, err
		}
	}
	return 0, 0, r.at().fault("a DIMACS graph starts with its p line", "Write p edge VERTICES EDGES above the first edge.")
}

func takeDIMACSEdge(g *graph.Graph, r row) error {
	if r.words[0].text != "e" || len(r.words) != 3 && (len(r.words) != 4 || entries(r.words[3].text) != "1") {
		return r.at().fault("a DIMACS edge is an e and two vertices", "Correct the line, or put c before it if it is a comment.")
	}
	var ends [2]int
	for i, w := range r.words[1:3] {
		if ends[i], _ = w.integer(); ends[i] < 1 || ends[i] > g.Order() {
			return w.fault(fmt.Sprintf("%q is not a vertex from 1 to %d", w.brief(), g.Order()), "DIMACS counts from 1: correct the edges or the p line.")
		}
	}
	if ends[0] == ends[1] {
		return r.words[1].loop(r.words[1].text)
	}
	g.SetEdge(ends[0]-1, ends[1]-1, true)
	return nil
}

func appendDIMACS(text []byte, g *graph.Graph) []byte {
	text = fmt.Appendf(text, "p edge %d %d\n", g.Order(), edgeCount(g))
	for u, v := range edgesOf(g) {
		text = fmt.Appendf(text, "e %d %d\n", u+1, v+1)
	}
	return text
}
