package repair

import (
	"slices"
)

var (
	surveyLength = float64(40)
	// surveyDepth is how many sizes of independent set are counted to tell vertices apart.
	surveyDepth = 3
)

// Full reports whether the graph has no room for another vertex.
func (a *Annealer) Full() bool { return a.Graph().Order() == a.Graph().Capacity() }

// AddTwin adds a copy of a vertex, not adjacent to it. That makes no clique, and
// an independent s-set of each independent (s-1)-set through the vertex. So it
// copies the vertex that is seen in the fewest of those.
func (a *Annealer) AddTwin() {
	edges, gaps := a.independent.m, a.cliques.m
	twin := edges.Order()
	if twin == 0 {
		edges.AddVertex()
		gaps.AddVertex()
		return
	}
	model := a.leastLoaded()
	edges.AddVertex()
	gaps.AddVertex()
	for v := range twin {
		if edges.HasEdge(v, model) {
			edges.Flip(v, twin)
		} else {
			gaps.Flip(v, twin)
		}
	}
	a.collect(&a.independent, pairOf(model, twin), twinLength, a.independent.room(), &a.independent.glancing)
}

// leastLoaded returns a random one of the vertices in the fewest independent
// (s-1)-sets. Smaller sets break ties, as they are what later twins will enlarge.
func (a *Annealer) leastLoaded() int {
	s := &a.independent
	candidates, load := s.m.Vertices().AppendTo(nil), make([]int, s.m.Order())
	for k := s.k - 1; k >= max(1, s.k-surveyDepth) && len(candidates) > 1; k-- {
		clear(load)
		wanted := 20 * len(load)
		// The exact search would list similar sets first, and the count must be a fair sample.
		a.finder.search(s.m, k, noPair, int(surveyLength*a.Effort), &backoff{wait: 1}, func(set []int) bool {
			for _, v := range set {
				load[v]++
			}
			wanted--
			return wanted > 0
		})
		least := load[slices.MinFunc(candidates, func(u, v int) int { return load[u] - load[v] })]
		candidates = slices.DeleteFunc(candidates, func(v int) bool { return load[v] > least })
	}
	return candidates[a.random.Below(len(candidates))]
}
