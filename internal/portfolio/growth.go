package portfolio

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/ramseysat/ramseysat/graph"
	"github.com/ramseysat/ramseysat/internal/clique"
	"github.com/ramseysat/ramseysat/internal/repair"
	"github.com/ramseysat/ramseysat/internal/rng"
	"github.com/ramseysat/ramseysat/internal/work"
)

const (
	// freshShare of the work goes to new paths, because one poor early twin can stall a path for good.
	freshShare = 0.2
	// perDoubling is the vertices that a path is expected to gain when its work doubles.
	perDoubling = 0.5
	// meanRetreat is the mean number of vertices that a stuck path gives back before it tries again.
	meanRetreat = 1.2
	// A climb may take sliceShare of all growth so far, and one vertex patienceShare of its path's.
	sliceShare, patienceShare = 0.2, 0.5

	mostPaths = 12
	mostCores = 24
	// ladderBytes bounds the memory of the graphs that one path keeps to retreat to.
	ladderBytes = 2 << 20
)

// Core is a graph to grow. It need not be a witness: growth repairs it first.
type Core struct {
	Graph *graph.Graph // in the tasks' cell
	Label string       // a few words, for progress
	// Origin says what the core is, as the start of a sentence on how a graph
	// was made. It is empty for a single vertex.
	Origin string
	Limits repair.Limits
	// Line groups cores that outdo each other: a new one replaces an untried one of its line.
	Line int

	promise float64 // the best of its paths'
	tried   bool
}

// path is one line of growth from a core.
type path struct {
	core   *Core
	ladder []*clique.Matrix // the graphs of the last few orders; nobody changes them
	spent  work.Ticks
	effort repair.Effort
	stuck  bool // its last climb ended at a vertex that resisted
}

func (p *path) top() int { return p.ladder[len(p.ladder)-1].Order() }

// promise compares paths that have had unequal work. The one ahead gets
// exponentially more, but a young one that is close behind gets its chance.
func (p *path) promise() float64 {
	return float64(p.top()) - perDoubling*math.Log2(float64(p.spent+leastPatience(p.top())))
}

// leastPatience is the work that a new vertex gets in any case.
func leastPatience(order int) work.Ticks {
	return work.Millisecond/2 + work.Ticks(order*order*order)
}

// Growth schedules the growth of cores. Its methods need the scheduler's lock,
// so call them before [Run.Work], from a [Scheduler] or from a task's report.
type Growth struct {
	cores        []*Core
	paths        []*path
	spent, fresh work.Ticks
}

// Spent returns the work of the growth tasks that have ended.
func (g *Growth) Spent() work.Ticks { return g.spent }

// Add offers a core, and takes it over.
func (g *Growth) Add(core *Core) {
	g.cores = slices.DeleteFunc(g.cores, func(c *Core) bool { return !c.tried && c.Line == core.Line })
	if len(g.cores) == mostCores {
		worst := slices.Index(g.cores, slices.MinFunc(g.cores, func(a, b *Core) int { return cmp.Compare(a.promise, b.promise) }))
		g.cores = slices.Delete(g.cores, worst, worst+1)
	}
	core.promise = math.Inf(1) // until it is tried
	g.cores = append(g.cores, core)
}

// Next returns a task that starts a new path or takes up the most promising one. There must be a core.
func (g *Growth) Next(random *rng.Source) Task {
	untried := slices.ContainsFunc(g.cores, func(c *Core) bool { return !c.tried })
	if !untried && len(g.paths) > 0 && float64(g.fresh) > freshShare*float64(g.spent) {
		p := best(g.paths, random, 0.3, (*path).promise)
		retreat := 0
		if p.stuck {
			retreat = min(int(meanRetreat*random.Exp()), len(p.ladder)-1)
		}
		return g.task(p, len(p.ladder)-retreat, random)
	}
	core := best(g.cores, random, 1, func(c *Core) float64 { return c.promise })
	if !core.tried {
		core.tried, core.promise = true, math.Inf(-1)
	}
	return g.task(&path{core: core, effort: repair.DefaultEffort(), ladder: []*clique.Matrix{clique.MatrixOf(core.Graph)}}, 1, random)
}

// best returns the item whose value is highest after adding noise of the given scale.
func best[T *Core | *path](items []T, random *rng.Source, noise float64, value func(T) float64) T {
	chosen, highest := items[0], math.Inf(-1)
	for _, item := range items {
		if v := value(item) + noise*random.Exp(); v >= highest {
			chosen, highest = item, v
		}
	}
	return chosen
}

// task climbs on from the given number of p's rungs.
func (g *Growth) task(p *path, rungs int, random *rng.Source) Task {
	isFresh := p.spent == 0
	past := p.spent
	if isFresh && len(g.paths) == 0 {
		past = g.spent // no core has been repaired yet, so each try gets longer
	}
	c := &climb{
		core: p.core, ladder: slices.Clone(p.ladder[:rungs]), effort: p.effort, toBeat: p.top(), unchecked: isFresh,
		slice:    max(work.Millisecond, work.Ticks(sliceShare*float64(g.spent))),
		patience: work.Ticks(patienceShare * float64(past) * random.Float()),
	}
	return Task{
		Description: fmt.Sprintf("growing %s from %d vertices", p.core.Label, c.top().Order()),
		Do: func(w *Worker) func() {
			c.run(w)
			return func() {
				if g.spent += w.Meter.Spent(); isFresh {
					g.fresh += w.Meter.Spent()
				}
				g.absorb(p, c, w.Meter.Spent())
			}
		},
	}
}

func (g *Growth) absorb(p *path, c *climb, spent work.Ticks) {
	p.spent, p.effort, p.stuck = p.spent+spent, c.effort, c.stuck
	if len(c.ladder) == 0 {
		return
	}
	// An equal graph replaces the old one, so that a path drifts while it is stuck.
	if c.top().Order() >= p.top() || c.refuted {
		p.ladder = c.ladder
	}
	p.core.promise = max(p.core.promise, p.promise())
	if !slices.Contains(g.paths, p) {
		g.paths = append(g.paths, p)
	}
	if len(g.paths) > mostPaths {
		// The paths that got furthest stay, however much work that took.
		worst := slices.Index(g.paths, slices.MinFunc(g.paths, func(a, b *path) int {
			return cmp.Compare(a.promise()+float64(a.top()), b.promise()+float64(b.top()))
		}))
		g.paths = slices.Delete(g.paths, worst, worst+1)
	}
}
