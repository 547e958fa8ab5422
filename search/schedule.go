package search

import (
	"math"

	"github.com/ramseysat/ramseysat/internal/orbit"
	"github.com/ramseysat/ramseysat/internal/portfolio"
	"github.com/ramseysat/ramseysat/internal/rng"
	"github.com/ramseysat/ramseysat/internal/work"
)

var (
	// A method whose best is behind the run's by this share, and one vertex, has 1/e of its weight above the floor.
	closeBehind, farFloor = orbit.Env("CB", 0.04), orbit.Env("FF", 0.06)
	// idleFloor is what is left of the weight of a method that stopped gaining long ago.
	idleFloor = orbit.Env("IF", 0.35)
)

// method is one way to find graphs, with the record by which it earns its share of the work.
type method struct {
	name   string
	weight float64
	// next returns false if the method has nothing to do now.
	next func(random *rng.Source) (portfolio.Task, bool)

	spent    work.Ticks
	owed     float64 // work that it should have had, less the work that it had
	best     int     // the largest order that it has reached in the run's cell
	gainedAt work.Ticks
}

// reached notes a candidate for the run's cell.
func (m *method) reached(order int) {
	if order > m.best {
		m.best, m.gainedAt = order, m.spent
	}
}

// merit is high while a method is near the front, and has gained lately for the work that it has had.
func (m *method) merit(front int) float64 {
	nearness := math.Exp(-float64(front-m.best) / (closeBehind*float64(front) + 1))
	freshness := math.Sqrt(float64(m.gainedAt+10*work.Millisecond) / float64(m.spent+10*work.Millisecond))
	return m.weight * (farFloor + nearness) * (idleFloor + freshness)
}

// schedule shares the work among methods in proportion to their merits. One of them must always have a task.
type schedule []*method

func (s schedule) next(random *rng.Source, _ work.Ticks) portfolio.Task {
	for {
		chosen := s[0]
		for _, m := range s {
			if m.owed > chosen.owed {
				chosen = m
			}
		}
		if task, ok := chosen.next(random); ok {
			return s.charged(chosen, task)
		}
		s.charge(chosen, work.Millisecond) // a method cannot save its share up
	}
}

// charged makes a task count against its method. It is charged in advance, or every thread would choose the same method.
func (s schedule) charged(m *method, task portfolio.Task) portfolio.Task {
	advance, do := m.spent/64, task.Do
	m.owed -= float64(advance)
	task.Do = func(w *portfolio.Worker) func() {
		report := do(w)
		return func() {
			m.spent, m.owed = m.spent+w.Meter.Spent(), m.owed+float64(advance)
			report()
			s.charge(m, max(w.Meter.Spent(), work.Step))
		}
	}
	return task
}

func (s schedule) charge(payer *method, spent work.Ticks) {
	front, total := 0, 0.0
	for _, m := range s {
		front = max(front, m.best)
	}
	for _, m := range s {
		total += m.merit(front)
	}
	for _, m := range s {
		m.owed += float64(spent) * m.merit(front) / total
	}
	payer.owed -= float64(spent)
}
