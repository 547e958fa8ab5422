package verify

import "github.com/ramseysat/ramseysat/graph"

// Witness is a graph that the exact search has passed for a cell. It proves
// R(r,s) > Order(). It is immutable, and only [Graph] makes one.
type Witness struct {
	cell   graph.Cell
	graph  *graph.Graph
	method string
}

// Cell returns the cell that the witness is for.
func (w *Witness) Cell() graph.Cell { return w.cell }

// Order returns the number of vertices.
func (w *Witness) Order() int { return w.graph.Order() }

// Graph returns a copy of the graph, whose edges hold no r-clique.
func (w *Witness) Graph() *graph.Graph { return w.graph.Clone() }

// Method says in words how the graph was checked.
func (w *Witness) Method() string { return w.method }
