package format

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ramseysat/ramseysat/graph"
)

// asAdjacency reads a row as the neighbours of a vertex: of the row's first word, or of the row's position.
func (t table) asAdjacency(expected Name) (*graph.Graph, error) {
	if len(t.rows) > graph.MaxOrder {
		return nil, t.rows[graph.MaxOrder].at().pastLimit(fmt.Sprint(len(t.rows)))
	}
	if t.nested {
		return t.byPosition()
	}
	g, err := t.byFirstWord(expected)
	if t.rows[0].colon {
		return g, err
	}
	switch other, otherErr := t.byPosition(); {
	case otherErr != nil:
		return g, err
	case err == nil && !g.Equal(other):
		return nil, t.rows[0].at().fault("this adjacency list is ambiguous: a row may or may not start with its own vertex", "Start each row with its vertex and a colon.")
	default:
		return other, nil
	}
}

func (t table) byFirstWord(expected Name) (*graph.Graph, error) {
	vertices := heads(t.rows)
	n, err := declared(vertices)
	if err != nil {
		return nil, err
	}
	labels, colons := slices.Clone(vertices), t.rows[0].colon
	for _, r := range t.rows {
		if r.colon != colons {
			return nil, r.at().fault("only some rows have a colon after their vertex", adviceNote)
		}
		labels = append(labels, r.words[1:]...)
	}
	// Only after a colon is it clear enough what a row is for some vertices to have none.
	stranger := slices.IndexFunc(labels, func(w word) bool { _, err := n.vertex(w); return err != nil })
	unmarked := !colons && expected != asAdjacency
	switch {
	case unmarked && len(labels) == len(vertices):
		return nil, t.rows[0].at().fault("each row has just one entry, so there are no edges", "Write an edge as two numbers with a space between them. For a graph with no edges, give --format adjacency.")
	case stranger >= 0 && unmarked:
		return nil, labels[stranger].fault(fmt.Sprintf("in this adjacency list, vertex %s has no row", labels[stranger].brief()), "The file may be cut short. If it is whole, give --format adjacency.")
	case areNames(labels) && !unmarked:
		n, err = named(labels, t.order)
	case stranger >= 0 || expected != asAdjacency || t.order != unknown:
		n, err = counted(labels, t.order, expected, "Give each vertex a row; --format adjacency then takes the rows for all the vertices.")
	}
	if err != nil {
		return nil, err
	}
	if n.order > len(t.rows) && unmarked {
		return nil, t.end().fault(fmt.Sprintf("the input ends after the rows of %d of %d vertices", len(t.rows), n.order), adviceCut)
	}
	lists := newNeighbours(n)
	for _, r := range t.rows {
		u, err := n.vertex(r.words[0])
		if err == nil {
			err = lists.add(u, r.words[1:])
		}
		if err != nil {
			return nil, err
		}
	}
	return lists.graph(true)
}

// byPosition needs each edge at both its ends, which shows whether the numbers
// start at 0 or 1. In brackets they may also count from 0 and list only later vertices.
func (t table) byPosition() (*graph.Graph, error) {
	if t.order != unknown && t.order != len(t.rows) {
		return nil, t.end().fault(fmt.Sprintf("there are %d rows for %d vertices", len(t.rows), t.order), adviceCut)
	}
	var faults [2]error
	hasZero := false
	for base := range faults {
		lists, onlyLater := newNeighbours(numbering{order: len(t.rows), base: base}), t.nested && base == 0
		for u, r := range t.rows {
			faults[base] = cmp.Or(faults[base], lists.add(u, r.words))
			for _, w := range r.words {
				v, _ := w.integer()
				onlyLater, hasZero = onlyLater && v > u, hasZero || v == 0
			}
		}
		if faults[base] == nil {
			g, err := lists.graph(onlyLater)
			if faults[base] = err; err == nil {
				return g, nil
			}
		}
	}
	if hasZero {
		return nil, faults[0]
	}
	return nil, faults[1]
}

// neighbours collects who lists whom.
type neighbours struct {
	numbering
	listed []bool
	arcs   []arc
}

type arc struct {
	from, to int
	at       word
}

func newNeighbours(n numbering) *neighbours {
	return &neighbours{numbering: n, listed: make([]bool, n.order*n.order)}
}

func (n *neighbours) add(u int, words []word) error {
	for _, w := range words {
		v, err := n.vertex(w)
		switch {
		case err != nil:
			return err
		case u == v:
			return w.loop(w.text)
		case n.listed[u*n.order+v]:
			return w.fault(fmt.Sprintf("the neighbour %s is listed twice", w.brief()), "Remove one.")
		}
		n.listed[u*n.order+v], n.arcs = true, append(n.arcs, arc{u, v, w})
	}
	return nil
}

// graph wants every edge at both its ends or, if once allows that, every edge at just one.
func (n *neighbours) graph(once bool) (*graph.Graph, error) {
	returned := func(a arc) bool { return n.listed[a.to*n.order+a.from] }
	once = once && !slices.ContainsFunc(n.arcs, returned)
	g := graph.New(n.order)
	for _, a := range n.arcs {
		if !once && !returned(a) {
			return nil, a.at.fault(fmt.Sprintf("the adjacency list is not symmetric: %s is a neighbour here, but its own row does not say so", a.at.brief()), "List every edge at both its ends. A row may be missing.")
		}
		g.SetEdge(a.from, a.to, true)
	}
	return g, nil
}
