package verify

import (
	"context"
	"math/bits"

	"github.com/ramseysat/ramseysat/graph"
)

// tinyOrder covers the orders at which all graphs can be listed. Nearly all of
// those are invalid, and setting up the kernel costs more than showing that.
const tinyOrder = 12

// tiny is a graph as rows of bits, each with only the earlier vertices.
type tiny [tinyOrder]uint16

// refuteTiny returns the result for a tiny graph that is invalid. It passes no
// graph: whatever it cannot refute is left to the kernel.
func refuteTiny(ctx context.Context, cell graph.Cell, g *graph.Graph, options Options) (Result, bool) {
	if g.Order() > tinyOrder || options.Count || options.CrossCheck || options.Steps > 0 || ctx.Err() != nil {
		return Result{}, false
	}
	var edges, gaps tiny
	for v := range g.Order() {
		for u := range v {
			var bit uint16 // so that no jump depends on the edge
			if g.HasEdge(u, v) {
				bit = 1
			}
			edges[v] |= bit << u
		}
		gaps[v] = (1<<v - 1) &^ edges[v]
	}
	complemented, all := options.As == Complement, uint16(1)<<g.Order()-1
	if complemented {
		edges, gaps = gaps, edges
	}
	set, isClique := tinyViolation(cell, &edges, &gaps, all)
	if set == 0 {
		return Result{}, false
	}
	if options.As == Either && cell.R != cell.S {
		if other, _ := tinyViolation(cell, &gaps, &edges, all); other == 0 {
			return Result{}, false
		}
	}
	violation := &Violation{Clique: isClique, Vertices: make([]int, 0, bits.OnesCount16(set))}
	for ; set != 0; set &= set - 1 {
		violation.Vertices = append(violation.Vertices, bits.TrailingZeros16(set))
	}
	if complemented {
		g = g.Complement()
	}
	return Result{Status: Invalid, Complemented: complemented, Violation: violation, Steps: 1}, violation.holds(cell, g)
}

// tinyViolation looks for the smaller kind of set first, as decide does. It returns 0 if there is none.
func tinyViolation(cell graph.Cell, edges, gaps *tiny, all uint16) (set uint16, isClique bool) {
	for _, isClique := range [...]bool{cell.R <= cell.S, cell.R > cell.S} {
		rows, k := gaps, cell.S
		if isClique {
			rows, k = edges, cell.R
		}
		if set := rows.clique(all, k); set != 0 {
			return set, isClique
		}
	}
	return 0, false
}

// clique returns k ≥ 1 vertices of open that are all joined, or 0.
func (t *tiny) clique(open uint16, k int) uint16 {
	if k == 1 {
		return open & -open
	}
	for left := bits.OnesCount16(open); left >= k; left-- {
		v := bits.Len16(open) - 1
		open &^= 1 << v
		if set := t.clique(open&t[v], k-1); set != 0 {
			return set | 1<<v
		}
	}
	return 0
}
