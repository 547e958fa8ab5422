// Package catalogue remembers the spaces of each order, which take a while to list.
package catalogue

import "github.com/ramseysat/ramseysat/symmetry"

// mostBytes bounds the memory that the remembered spaces can come to take.
const mostBytes = 24 << 20

// Catalogue is a cache for [symmetry.Family.Spaces]. The zero value is ready for one goroutine.
type Catalogue struct {
	lists map[key][]*symmetry.Space
	bytes int
}

type key struct {
	kind  symmetry.Kind
	order int
}

// Spaces returns the family's spaces of one order. The caller must not change the list.
func (c *Catalogue) Spaces(family symmetry.Family, order int) []*symmetry.Space {
	if family.Order != 0 && (family.Order != order || family.Multipliers != nil || family.Details != "") {
		return family.Spaces(order)
	}
	k := key{family.Kind, order}
	if c.lists[k] == nil {
		if c.lists == nil || c.bytes > mostBytes {
			c.lists, c.bytes = map[key][]*symmetry.Space{}, 0
		}
		c.lists[k] = family.Spaces(order)
		for _, space := range c.lists[k] {
			if c.bytes += 32 * order; !space.IsCirculant() {
				c.bytes += 2 * order * order
			}
		}
	}
	return c.lists[k]
}
