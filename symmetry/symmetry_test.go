package symmetry_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ramseysat/ramseysat/symmetry"
)

// Every kind of space must pass this.
func TestSpacesConform(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		kind := rapid.SampledFrom([]symmetry.Kind{symmetry.KindFree, symmetry.KindCirculant, symmetry.KindMultiplier}).Draw(t, "kind")
		n := rapid.IntRange(1, 70).Draw(t, "order")
		space := rapid.SampledFrom(symmetry.Family{Kind: kind}.Spaces(n)).Draw(t, "space")
		family, err := symmetry.ParseFamily(space.String())
		if err != nil || len(family.Spaces(n)) != 1 {
			t.Fatalf("%v does not name one space: %v", space, err)
		}
		again, used := family.Spaces(n)[0], make([]bool, space.Classes())
		even := space.Graph(func(class int) bool { return class%2 == 0 })
		for v := range n {
			for u := range v {
				class := space.Class(u, v)
				used[class] = true
				if space.Class(v, u) != class || again.Class(u, v) != class || even.HasEdge(u, v) != (class%2 == 0) {
					t.Fatalf("%v is inconsistent at the pair %d, %d", space, u, v)
				}
				if space.IsCirculant() && (space.Class((u+1)%n, (v+1)%n) != class || !slices.Contains(space.Distances(class), min(v-u, n-v+u))) {
					t.Fatalf("%v is not circulant at the pair %d, %d", space, u, v)
				}
				for _, a := range family.Multipliers {
					if space.Class(u*a%n, v*a%n) != class {
						t.Fatalf("%d moves the pair %d, %d out of its class in %v", a, u, v, space)
					}
				}
			}
		}
		if slices.Contains(used, false) {
			t.Fatalf("%v has an empty class", space)
		}
	})
}

// Modulo a prime p there is one group for each divisor of (p-1)/2.
func TestMultiplierGroupsOfAPrime(t *testing.T) {
	var classes []int
	for _, space := range (symmetry.Family{Kind: symmetry.KindMultiplier}).Spaces(127) {
		classes = append(classes, space.Classes())
	}
	if slices.Sort(classes); !slices.Equal(classes, []int{1, 3, 7, 9, 21, 63}) {
		t.Errorf("the spaces have %v classes", classes)
	}
}

func TestBadFamilies(t *testing.T) {
	for text, want := range map[string]string{
		"": "the kind must be", "cayley": "the kind must be", "circulant:0": "not a positive", "circulant:4000": "past the limit",
		"circulant:35:2": "multipliers go only with", "multiplier:35:7": "coprime to 35", "multiplier:35:2:3": "not a positive",
	} {
		if _, err := symmetry.ParseFamily(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
