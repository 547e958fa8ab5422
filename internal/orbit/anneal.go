// Package orbit searches a symmetric space, where a move switches whole classes of pairs.
package orbit

import (
	"cmp"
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

// Annealer anneals over the maximal K_r-free graphs of a space. A
// move drops a few classes and fills up with others. The energy is the logarithm
// of the estimated number of independent s-sets through one vertex.
type Annealer struct {
	*cliqueFree
	s         int
	started   bool
	anchored  bool // every set has a copy that holds vertex 0
	current   *clique.Matrix
	need      int // the size of the sets to look for in current, within open
	random    *rng.Source
	estimator *clique.Estimator
	walker    *clique.Walker
	open      clique.Set
	turns     []int // the classes, shuffled for each move
	changed   []int
	known     map[uint64]float32 // energies, by the fingerprint of the classes
}

// New returns an annealer that starts from the graph with no edges.
func New(cell graph.Cell, space *symmetry.Space, meter *work.Meter, random *rng.Source) *Annealer {
	o := &Annealer{
		cliqueFree: newCliqueFree(space, cell.R, meter), s: cell.S, anchored: len(space.Anchors()) == 1, random: random,
		estimator: clique.NewEstimator(clique.Fastest(), meter, random), walker: clique.NewWalker(clique.Fastest(), meter, random),
		open: make(clique.Set, clique.Words(space.Order())), known: map[uint64]float32{},
	}
	for class := range space.Classes() {
		o.turns = append(o.turns, class)
	}
	meter.Spend(20 * work.Step)
	return o
}

// Status says why a run ended.
type Status int

// The ways in which a run ends.
const (
	Paused Status = iota // its budget was spent
	Found                // the graph is a candidate
	Stale                // it met no new graphs
)

// Graph returns the current graph.
func (o *Annealer) Graph() *graph.Graph { return o.space.Graph(o.on.Has) }

// Classes returns which classes are edges in the current graph.
func (o *Annealer) Classes() []bool {
	on := make([]bool, len(o.classes))
	for class := range o.on.All {
		on[class] = true
	}
	return on
}

// Release hands memory to later searches. The annealer must not be used afterwards.
func (o *Annealer) Release() { o.exact.Release() }

// Start makes the current graph a K_r-free one. It takes the classes whose priority is above 0, highest first.
func (o *Annealer) Start(priority []float64) {
	for class := range o.on.All {
		o.toggle(class)
	}
	rng.Shuffle(o.random, o.turns)
	slices.SortStableFunc(o.turns, func(a, b int) int { return cmp.Compare(priority[b], priority[a]) })
	for _, class := range o.turns {
		if priority[class] > 0 {
			o.tryAdd(class)
		}
	}
	o.started = true
}

// Run anneals until it has a candidate, or the budget is spent.
func (o *Annealer) Run(budget work.Ticks) Status {
	energy, until := math.Inf(1), o.meter.Spent()+budget
	if o.started {
		energy = o.energy()
	}
	for moves, stale := 1, 0; !o.meter.Expired() && o.meter.Spent() < until; moves++ {
		if stale++; stale > staleAfter {
			return Stale
		}
		o.move()
		hash := o.on.Hash()
		remembered, known := o.known[hash]
		next := float64(remembered)
		if !known {
			stale, next = 0, o.energy()
			if next < plausible && !o.walkFindsSet() && !o.meter.Expired() {
				return Found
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
	return Paused
}

// move drops one to three classes, adds every other that fits, and then those of the dropped that still do.
func (o *Annealer) move() {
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

func (o *Annealer) energy() float64 {
	o.current, o.need = o.rows(), o.s
	if !o.anchored {
		o.open.Fill(o.order)
		return o.estimator.LogCount(o.current, o.open, o.need) + math.Log(float64(o.s)/float64(o.order))
	}
	o.need--
	o.current.Avoiding(o.open, 0)
	return o.estimator.LogCount(o.current, o.open, o.need)
}

// walkFindsSet looks for an independent s-set of the graph whose energy was just taken.
func (o *Annealer) walkFindsSet() (found bool) {
	o.walker.Walk(o.current, o.open, o.need, 1000+o.order*o.order, func(clique.Set) bool {
		found = true
		return false
	})
	return found
}
