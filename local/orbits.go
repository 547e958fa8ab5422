package local

import (
	"math"
	"slices"

	"github.com/ramseysat/ramseysat/graph"
	"github.com/ramseysat/ramseysat/internal/clique"
	"github.com/ramseysat/ramseysat/internal/rng"
	"github.com/ramseysat/ramseysat/internal/work"
	"github.com/ramseysat/ramseysat/symmetry"
)

const (
	temperature = 0.35
	// plausible is the highest energy at which a graph is searched for independent
	// sets. It is well above 0 because the estimate is noisy.
	plausible = 7
	// staleAfter is how many moves in a row may meet only known graphs.
	staleAfter = 30
	// mostRemembered bounds the memory of a long run.
	mostRemembered = 1 << 16
)

// orbitSearch anneals over the maximal K_r-free graphs of a circulant space. A
// move drops a few classes and fills up with others. The energy is the logarithm
// of the estimated number of independent s-sets through one vertex.
type orbitSearch struct {
	*circulant
	s         int
	random    *rng.Source
	estimator *clique.Estimator
	walker    *clique.Walker
	open      clique.Set
	turns     []int // the classes, shuffled for each move
	changed   []int
	known     map[uint64]float32 // energies, by the fingerprint of the classes
}

func newOrbitSearch(cell graph.Cell, space *symmetry.Space, meter *work.Meter, random *rng.Source) *orbitSearch {
	o := &orbitSearch{
		circulant: newCirculant(space, cell.R, meter), s: cell.S, random: random,
		estimator: clique.NewEstimator(clique.Fastest(), meter, random), walker: clique.NewWalker(clique.Fastest(), meter, random),
		open: make(clique.Set, clique.Words(space.Order())), known: map[uint64]float32{},
	}
	for class := range space.Classes() {
		o.turns = append(o.turns, class)
	}
	meter.Spend(20 * work.Step)
	return o
}

func (o *orbitSearch) run() Result {
	energy := math.Inf(1)
	for moves, stale := 1, 0; !o.meter.Expired(); moves++ {
		if stale++; stale > staleAfter {
			return Result{Stale: true}
		}
		o.move()
		hash := o.on.Hash()
		remembered, known := o.known[hash]
		next := float64(remembered)
		if !known {
			stale, next = 0, o.energy()
			if next < plausible && !o.walkFindsSet() && !o.meter.Expired() {
				return Result{Candidate: o.space.Graph(o.on.Has)}
			}
			if len(o.known) == mostRemembered {
				clear(o.known)
			}
			o.known[hash] = float32(next)
		}
		// Among known graphs the temperature rises, to reach new ones.
		if next < energy+temperature*float64(1+stale)*o.random.Exp() {
			energy = next
			continue
		}
		for _, class := range o.changed {
			o.toggle(class)
		}
		// A lucky estimate would otherwise hold the search for good.
		if moves%8 == 0 && stale == 0 {
			energy = 0.7*energy + 0.3*o.energy()
		}
	}
	return Result{}
}

// move drops one to three classes, adds every other that fits, and then those of the dropped that still do.
func (o *orbitSearch) move() {
	rng.Shuffle(o.random, o.turns)
	o.meter.Spend(work.Ticks(60 + 8*len(o.turns)))
	o.changed = o.changed[:0]
	drops := 1 + o.random.Below(3)
	for _, class := range o.turns {
		if len(o.changed) < drops && o.on.Has(class) {
			o.toggle(class)
			o.changed = append(o.changed, class)
		}
	}
	dropped := o.changed
	for _, class := range o.turns {
		if !o.on.Has(class) && !slices.Contains(dropped, class) && o.tryAdd(class) {
			o.changed = append(o.changed, class)
		}
	}
	for _, class := range dropped {
		if o.tryAdd(class) {
			o.changed = append(o.changed, class)
		}
	}
}

func (o *orbitSearch) energy() float64 {
	m := o.rows()
	m.Avoiding(o.open, 0)
	return o.estimator.LogCount(m, o.open, o.s-1)
}

// walkFindsSet looks for an independent s-set of the graph whose energy was just taken.
func (o *orbitSearch) walkFindsSet() (found bool) {
	o.walker.Walk(o.matrix, o.open, o.s-1, 1000+o.order*o.order, func(clique.Set) bool {
		found = true
		return false
	})
	return found
}
