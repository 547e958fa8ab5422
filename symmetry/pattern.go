package symmetry

import (
	"slices"
	"sync"
)

// pattern lists the class of every pair, for the spaces that have no formula for it.
type pattern struct {
	classOf []int32 // by pairIndex
	classes int
	anchors []int
}

func pairIndex(u, v int) int {
	u, v = min(u, v), max(u, v)
	return v*(v-1)/2 + u
}

// permutation maps the vertices of a space onto themselves.
type permutation func(v int) int

// groupSpace returns the space of the graphs that the generators preserve. Its
// pattern is worked out on first use, since most spaces that are listed are never searched.
func groupSpace(kind Kind, order int, details string, generators []permutation) *Space {
	return &Space{kind: kind, order: order, details: details, pattern: sync.OnceValue(func() *pattern {
		images := make([][]int, len(generators))
		for i, p := range generators {
			for v := range order {
				images[i] = append(images[i], p(v))
			}
		}
		p := pairOrbits(order, images)
		p.anchors = leastOfOrbits(order, images)
		return p
	})}
}

func pairOrbits(order int, images [][]int) *pattern {
	p := &pattern{classOf: slices.Repeat([]int32{-1}, order*(order-1)/2)}
	var stack [][2]int
	reach := func(u, v int) {
		if class := &p.classOf[pairIndex(u, v)]; *class < 0 {
			*class, stack = int32(p.classes), append(stack, [2]int{u, v})
		}
	}
	for u := range order {
		for v := u + 1; v < order; v++ {
			if reach(u, v); len(stack) == 0 {
				continue
			}
			for len(stack) > 0 {
				pair := stack[len(stack)-1]
				stack = stack[:len(stack)-1]
				for _, image := range images {
					reach(image[pair[0]], image[pair[1]])
				}
			}
			p.classes++
		}
	}
	return p
}

func leastOfOrbits(order int, images [][]int) (least []int) {
	seen := make([]bool, order)
	for first := range order {
		if seen[first] {
			continue
		}
		least, seen[first] = append(least, first), true
		for orbit := []int{first}; len(orbit) > 0; orbit = orbit[1:] {
			for _, image := range images {
				if v := image[orbit[0]]; !seen[v] {
					seen[v], orbit = true, append(orbit, v)
				}
			}
		}
	}
	return least
}

// toeplitzSpace has one class for each difference of two vertices, with no wrapping round.
func toeplitzSpace(order int) *Space {
	return &Space{kind: KindToeplitz, order: order, pattern: sync.OnceValue(func() *pattern {
		p := &pattern{classes: order - 1, anchors: []int{0}}
		for v := range order {
			for u := range v {
				p.classOf = append(p.classOf, int32(v-u-1))
			}
		}
		return p
	})}
}
