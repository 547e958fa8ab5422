package repair

import (
	"github.com/ramseysat/ramseysat/internal/clique"
	"github.com/ramseysat/ramseysat/internal/rng"
	"github.com/ramseysat/ramseysat/internal/work"
)

// ticksPerStep is about what a step of the walk costs.
const ticksPerStep = 8

// finder looks for independent sets: exactly where that is cheap, otherwise by the walk.
type finder struct {
	exact  *clique.Exact
	walker *clique.Walker
	open   clique.Set

	found []int // the fixed vertices, then the rest of a set
	fixed int
	visit func([]int) bool
	// The callbacks for the kernel are made once, as each closure is an allocation.
	fromExact func([]int) bool
	fromWalk  func(clique.Set) bool
}

func newFinder(capacity int, meter *work.Meter, random *rng.Source) *finder {
	f := &finder{
		exact:  clique.NewExact(clique.Fastest(), meter),
		walker: clique.NewWalker(clique.Fastest(), meter, random),
		open:   make(clique.Set, clique.Words(capacity)),
	}
	f.fromExact = func(set []int) bool {
		f.found = append(f.found[:f.fixed], set...)
		return f.visit(f.found)
	}
	f.fromWalk = func(set clique.Set) bool {
		f.found = set.AppendTo(f.found[:f.fixed])
		return f.visit(f.found)
	}
	return f
}

// backoff learns whether the exact search is cheap enough for one kind of
// question. Each time it is not, it is left out for twice as many questions.
type backoff struct{ pause, wait int }

// search calls visit with the k-sets of m that hold the pair, unless it is
// noPair, and have no other edge, until visit returns false. The effort is that
// of a walk of the given steps. It reports whether the search was exact.
func (f *finder) search(m *clique.Matrix, k int, through pair, steps int, b *backoff, visit func([]int) bool) (exact bool) {
	f.found = f.found[:0]
	if through != noPair {
		u, v := through.ends()
		f.found = append(f.found, u, v)
	}
	f.fixed, f.visit = len(f.found), visit
	open, need := f.open[:clique.Words(m.Order())], k-f.fixed
	m.Avoiding(open, f.found...)

	switch {
	case need <= 2:
		return f.exact.Each(m, open, need, f.fromExact)
	case b.wait > 0:
		b.wait--
	case f.exact.Try(m, open, need, work.Ticks(2*steps*ticksPerStep), f.fromExact):
		b.pause /= 2
		return true
	default:
		b.pause = min(2*b.pause+1, 1000)
		b.wait = b.pause
	}
	f.walker.Walk(m, open, need, steps, f.fromWalk)
	return false
}
