package local_test

import (
	"testing"

	"github.com/ramseysat/ramseysat/graph"
	"github.com/ramseysat/ramseysat/internal/testkit"
	"github.com/ramseysat/ramseysat/local"
	"github.com/ramseysat/ramseysat/symmetry"
)

// anneal tries a few seeds, as a stale search asks for.
func anneal(t *testing.T, cell graph.Cell, name string) (space *symmetry.Space, result local.Result) {
	family, err := symmetry.ParseFamily(name)
	if err != nil {
		t.Fatal(err)
	}
	space = family.Spaces(family.Order)[0]
	for seed := uint64(0); seed < 20 && result.Candidate == nil; seed++ {
		if result, err = local.Anneal(t.Context(), cell, space, local.Options{Seed: seed, Steps: 20_000}); err != nil {
			t.Fatal(err)
		}
	}
	return space, result
}

func TestFindsWitnessesWithinTheSpace(t *testing.T) {
	for name, cell := range map[string]graph.Cell{
		"circulant:1": {R: 2, S: 2}, "circulant:6": {R: 2, S: 7}, "circulant:35": {R: 3, S: 9}, "circulant:24": {R: 4, S: 5}, "circulant:41": {R: 5, S: 5},
		"circulant:13": {R: 5, S: 3}, "multiplier:101:14": {R: 6, S: 6}, "free:13": {R: 3, S: 5}, "free:16": {R: 4, S: 4},
		"cayley:25:field,2": {R: 6, S: 6}, "cayley:21:7x3^2": {R: 4, S: 5}, "blocks:16:2x8": {R: 3, S: 6}, "blocks:17:4x4": {R: 4, S: 5}, "toeplitz:22": {R: 4, S: 5},
	} {
		space, result := anneal(t, cell, name)
		if result.Candidate == nil {
			t.Errorf("%v in %s: no candidate", cell, name)
			continue
		}
		testkit.MustBeWitness(t, cell, result.Candidate)
		on := map[int]bool{}
		graph.FromFunc(space.Order(), func(u, v int) bool {
			on[space.Class(u, v)] = result.Candidate.HasEdge(u, v)
			return false
		})
		if !space.Graph(func(class int) bool { return on[class] }).Equal(result.Candidate) {
			t.Errorf("%v: the candidate is not in %s", cell, name)
		}
	}
}

func TestASmallSpaceWithNoWitnessGoesStale(t *testing.T) {
	if _, result := anneal(t, graph.Cell{R: 3, S: 6}, "circulant:17"); result.Candidate != nil || !result.Stale {
		t.Errorf("got %+v", result)
	}
}
