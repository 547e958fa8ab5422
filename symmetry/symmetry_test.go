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
		kind := rapid.SampledFrom([]symmetry.Kind{symmetry.KindFree, symmetry.KindCirculant, symmetry.KindMultiplier, symmetry.KindCayley, symmetry.KindBlocks, symmetry.KindToeplitz}).Draw(t, "kind")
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

// The counts follow from the groups: an element and its inverse make one class,
// and two blocks of m vertices have m classes between them.
func TestClassesAndAnchorsOfGroups(t *testing.T) {
	for name, want := range map[string][2]int{
		"cayley:81:27x3": {40, 1}, "cayley:8:2x2x2": {7, 1}, "cayley:10:5x2^4": {7, 1}, "cayley:21:7x3^2": {10, 1}, "cayley:81:field,5": {5, 1},
		"cayley:49:7x7,3": {8, 1}, "blocks:14:2x7": {13, 2}, "blocks:15:2x7": {15, 3}, "blocks:14:2x7,2": {5, 2}, "toeplitz:9": {8, 1},
	} {
		family, err := symmetry.ParseFamily(name)
		if err != nil {
			t.Fatal(err)
		}
		space := family.Spaces(family.Order)[0]
		if got := [2]int{space.Classes(), len(space.Anchors())}; got != want {
			t.Errorf("%s has %v classes and anchors, want %v", name, got, want)
		}
	}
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
		"": "the kind must be", "cubic": "the kind must be", "circulant:0": "not a positive", "circulant:4000": "past the limit",
		"circulant:35:2": "multipliers go only with", "multiplier:35:7": "coprime to 35", "multiplier:35:2:3": "not a positive",
		"cayley:81:27x4": "is not 81", "cayley:39:13x3^2": "the twist 2", "cayley:81:27x3,3": "not coprime", "cayley:80:field,2": "prime power",
		"cayley:81:": "not a positive", "blocks:35:4x9": "at most 35", "blocks:35:4": "BLOCKSxSIZE", "blocks:35:4x8,2": "not coprime",
	} {
		if _, err := symmetry.ParseFamily(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
