package sat

// phases say which way to decide each variable, as one of its two literals.
//
// A variable takes the value that it last had. In stable mode it takes that of
// the longest assignment with no conflict, which steers toward models (Biere and
// Fleury, Chasing Target Phases, 2020).
type phases struct {
	initial, saved []literal
	target, best   longest
	resets         int
}

// longest is the longest assignment with no conflict since it was last reset.
type longest struct {
	literals []literal // 0 where it says nothing
	length   int
}

func (p *phases) grow() {
	negative := literal(2*len(p.saved) + 1)
	p.initial, p.saved = append(p.initial, negative), append(p.saved, negative)
	p.target.literals, p.best.literals = append(p.target.literals, 0), append(p.best.literals, 0)
}

// SetPhase has the solver try the literal's value first, and come back to it now and then.
func (s *CDCL) SetPhase(dimacs int) {
	l, p := s.internal(dimacs), &s.phases
	v := l.variable()
	p.initial[v], p.saved[v], p.target.literals[v] = l, l, 0
}

func (p *phases) choose(v int, stable bool) literal {
	if l := p.target.literals[v]; stable && l != 0 {
		return l
	}
	return p.saved[v]
}

// rememberPhases is called at a conflict, so the levels before the last have none.
func (s *CDCL) rememberPhases() {
	if s.schedule.stable {
		consistent := s.trail[:s.starts[len(s.starts)-1]]
		s.phases.target.offer(consistent)
		s.phases.best.offer(consistent)
	}
}

func (a *longest) offer(trail []literal) {
	if len(trail) > a.length {
		a.length = len(trail)
		for _, l := range trail {
			a.literals[l.variable()] = l
		}
	}
}

// reset goes back to the best phases, and every other time to the initial ones.
func (p *phases) reset() {
	p.resets++
	for v, best := range p.best.literals {
		if p.resets%2 == 0 {
			p.saved[v] = p.initial[v]
		} else if best != 0 {
			p.saved[v] = best
		}
	}
	clear(p.target.literals)
	p.target.length, p.best.length = 0, 0
}
