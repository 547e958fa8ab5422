package repair

// The three searches that teach the pools new sets: a probe of one pair before
// it flips, a short glance at the whole graph now and then, and a long sweep when
// no violation is known. Lengths are multiples of Annealer.Effort.
var (
	glanceEvery  = float64(1) * glanceLength // of probing by the walk
	glanceLength = float64(3)
	twinLength   = 16.0
	sweepLength  = float64(60)
	// missRate is the share of glances that should find what the probes missed.
	// More means that the probes are too short, fewer that they waste time.
	missRate = float64(.5)
)

const (
	leastEffort = 256
	mostEffort  = 1 << 17
	// mostPerSweep stops a sweep early, since mending those sets mends many others.
	mostPerSweep = 200
)

// learner puts the sets that a search finds into a pool, and says when to stop.
type learner struct {
	pool   *pool
	edge   pair  // the pair that is probed, or noPair
	limit  int32 // stop once its score is above this
	wanted int   // with noPair: stop after this many new violations
	visit  func([]int) bool
}

func (l *learner) bind() {
	l.visit = func(set []int) bool {
		isNew := l.pool.learn(set, l.edge)
		if l.edge != noPair {
			return *l.pool.scores.at(l.edge) <= l.limit
		}
		if isNew {
			l.wanted--
		}
		return l.wanted > 0
	}
}

// probe looks for the sets that flipping p would make into violations, and
// reports whether its score stays within limit.
func (a *Annealer) probe(s *side, p pair, limit int32) bool {
	l := &a.learner
	l.pool, l.edge, l.limit = s.pool, p, limit
	a.meter.Spend(60)
	if before := a.meter.Spent(); !a.finder.search(s.m, s.k, p, int(a.Effort), &s.probing, l.visit) {
		a.walked += a.meter.Spent() - before
	}
	return *a.scores.at(p) <= limit
}

// collect learns up to most violations that hold the given pair, and reports whether any was new.
func (a *Annealer) collect(s *side, through pair, length float64, most int, b *backoff) bool {
	l := &a.learner
	most = max(1, min(most, s.room()))
	l.pool, l.edge, l.wanted = s.pool, noPair, most
	a.finder.search(s.m, s.k, through, int(length*a.Effort), b, l.visit)
	return l.wanted < most
}

// glance looks for what the probes missed, and makes them longer or shorter by the outcome.
func (a *Annealer) glance() {
	a.walked = 0
	change := -missRate
	for _, s := range [...]*side{&a.cliques, &a.independent} {
		if s.probing.pause > 0 && a.collect(s, noPair, glanceLength, mostPerSweep, &s.glancing) {
			change = 1 - missRate
		}
	}
	a.Effort = min(max(a.Effort*(1+change/16), leastEffort), mostEffort)
}

// sweep reports whether a long search of the whole graph finds a violation.
func (a *Annealer) sweep() bool {
	for _, length := range [...]float64{sweepLength / 8, sweepLength} {
		for _, s := range [...]*side{&a.cliques, &a.independent} {
			a.collect(s, noPair, length, mostPerSweep, &s.sweeping)
		}
		if a.Violations() > 0 {
			return true
		}
	}
	return false
}
