// Package symmetry describes sets of graphs to search in.
//
// A [Space] splits the vertex pairs of one order into classes that are switched
// together, so that a graph of the space is a choice of classes. A [Family] is
// what a user asks for: the spaces of one kind, at one order or at all.
package symmetry

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ramseysat/ramseysat/graph"
)

// Space is a partition of the vertex pairs into the classes 0 … Classes()-1. It is immutable.
type Space struct {
	order int
	// The rest is nil in the free space.
	multipliers []int   // generate the group, together with -1
	classOf     []int   // by distance
	distances   [][]int // by class, those up to order/2
}

// Free returns the space of all graphs of an order: each pair is a class.
func Free(order int) (*Space, error) {
	if err := checkOrder(order); err != nil {
		return nil, err
	}
	return &Space{order: order}, nil
}

// Circulant returns the space of the graphs that v → v+1 preserves: each distance is a class.
func Circulant(order int) (*Space, error) { return Multiplier(order) }

// Multiplier returns the space of the circulants that v → a·v also preserves,
// for each given a. The multipliers must be coprime to the order.
func Multiplier(order int, multipliers ...int) (*Space, error) {
	if err := checkOrder(order); err != nil {
		return nil, err
	}
	for _, a := range multipliers {
		if a < 1 || a >= order || gcd(a, order) != 1 {
			return nil, fmt.Errorf("multiplier %d is not between 1 and %d and coprime to %d", a, order-1, order)
		}
	}
	return orbitSpace(order, slices.Clone(multipliers)), nil
}

func checkOrder(order int) error {
	if order == 0 {
		return fmt.Errorf("order %d leaves nothing to search", order)
	}
	return graph.CheckOrder(order)
}

// orbitSpace numbers the orbits of distances by their least members.
func orbitSpace(order int, multipliers []int) *Space {
	s := &Space{order: order, multipliers: multipliers, classOf: slices.Repeat([]int{-1}, order)}
	all := make([]int, 0, order/2)
	reach := func(d int) {
		if s.classOf[d] < 0 {
			s.classOf[d], s.classOf[order-d] = len(s.distances), len(s.distances)
			all = append(all, min(d, order-d))
		}
	}
	for d := 1; d <= order/2; d++ {
		start := len(all)
		reach(d)
		for i := start; i < len(all); i++ {
			for _, a := range multipliers {
				reach(all[i] * a % order)
			}
		}
		if len(all) > start {
			slices.Sort(all[start:])
			s.distances = append(s.distances, all[start:])
		}
	}
	return s
}

// Order returns the number of vertices.
func (s *Space) Order() int { return s.order }

// IsCirculant reports whether the space was made by [Circulant] or [Multiplier].
func (s *Space) IsCirculant() bool { return s.classOf != nil }

// Classes returns the number of classes.
func (s *Space) Classes() int {
	if s.IsCirculant() {
		return len(s.distances)
	}
	return s.order * (s.order - 1) / 2
}

// Class returns the class of the pair of distinct vertices u and v.
func (s *Space) Class(u, v int) int {
	u, v = min(u, v), max(u, v)
	if s.IsCirculant() {
		return s.classOf[v-u]
	}
	return v*(v-1)/2 + u
}

// Distances returns the distances up to Order()/2 in a class of a circulant space, in increasing order.
func (s *Space) Distances(class int) []int { return slices.Clone(s.distances[class]) }

// Graph returns the graph whose edges are the classes that on accepts.
func (s *Space) Graph(on func(class int) bool) *graph.Graph {
	return graph.FromFunc(s.order, func(u, v int) bool { return on(s.Class(u, v)) })
}

// String returns the space as [ParseFamily] reads it, such as "multiplier:127:5".
func (s *Space) String() string {
	switch {
	case !s.IsCirculant():
		return fmt.Sprintf("%s:%d", KindFree, s.order)
	case len(s.multipliers) == 0:
		return fmt.Sprintf("%s:%d", KindCirculant, s.order)
	}
	words := make([]string, len(s.multipliers))
	for i, a := range s.multipliers {
		words[i] = strconv.Itoa(a)
	}
	return fmt.Sprintf("%s:%d:%s", KindMultiplier, s.order, strings.Join(words, ","))
}
