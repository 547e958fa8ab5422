package evolve

import (
	"math"
	"testing"

	"github.com/ramseysat/ramseysat/graph"
	"github.com/ramseysat/ramseysat/internal/testkit"
)

// In (3,3) a random graph on 6 vertices has 2·C(6,3)/8 = 5 violations, one on 7 has
// 2·35/8 = 8.75, and one on 5 has 2·10/8 = 2.5. In (3,4) one on 9 has 84/8 + 126/64 = 12.46875.
func TestScoreByHand(t *testing.T) {
	named := func(name string) *graph.Graph { return testkit.Named(t, name) }
	pentagon, triangles := named("circulant:5:1"), named("circulant:6:2") // the second has 2 violations
	for name, c := range map[string]struct {
		s, record   int
		g, prospect *graph.Graph
		want        float64
	}{
		"past the record":            {3, 4, pentagon, nil, 20},
		"at the record":              {3, 5, pentagon, nil, 10},
		"below the record":           {3, 6, pentagon, nil, 5},
		"no record":                  {3, 0, pentagon, nil, 5},
		"the empty graph":            {3, 5, graph.New(0), nil, 0},
		"a clique":                   {3, 5, triangles, named("circulant:7:1"), -1},
		"an independent set":         {3, 5, graph.New(3), nil, -1},
		"the bonus":                  {3, 5, pentagon, triangles, 10 + (1-2.0/5)/2},
		"the bonus is not boosted":   {3, 4, pentagon, named("circulant:7:1"), 20 + (1-7/8.75)/2},
		"the bonus is never below 0": {3, 5, pentagon, graph.New(6), 10},
		"a valid prospect":           {3, 5, named("circulant:4:1"), pentagon, 4.5},
		"a prospect of equal order":  {3, 5, pentagon, pentagon, 10},
		"a tiny prospect":            {3, 5, graph.New(1), graph.New(2), 1.5},
		"unequal r and s":            {4, 8, named("circulant:8:1,4"), named("circulant:9:1"), 16 + (1-9/12.46875)/2},
	} {
		j := judge{cell: graph.Cell{R: 3, S: c.s}, record: c.record}
		if v, err := j.score(t.Context(), c.g, c.prospect); err != nil || math.Abs(v.score-c.want) > 1e-12 || (v.witness == nil) != (c.want < 0) {
			t.Errorf("%s: got %+v, %v, want %v", name, v, err, c.want)
		}
	}
}

func TestUnfinishedChecksEarnNothing(t *testing.T) {
	cell, large := graph.Cell{R: 4, S: 12}, testkit.Named(t, "residues:127:3")
	for _, c := range []struct {
		judge
		g    *graph.Graph
		want float64
	}{{judge{cell: cell}, graph.New(3), 3.5}, {judge{cell: cell, countSteps: 1}, graph.New(3), 3}, {judge{cell: cell, verifySteps: 1}, large, -1}} {
		if v, err := c.score(t.Context(), c.g, large); err != nil || v.score != c.want {
			t.Errorf("%+v: got %v, %v, want %v", c.judge, v.score, err, c.want)
		}
	}
}
