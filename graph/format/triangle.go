package format

import (
	"fmt"
	"slices"

	"github.com/ramseysat/ramseysat/graph"
)

// length counts the row's matrix entries, and a bad word as one.
func (r row) length() (count int) {
	for _, w := range r.words {
		count += max(len(entries(w.text)), 1)
	}
	return count
}

// triangleShape reports whether each row is one entry longer than the last, or
// each one shorter, and the shortest has one entry or none.
func (t table) triangleShape() (rising, ok bool) {
	first, last := t.rows[0].length(), t.rows[len(t.rows)-1].length()
	step := -1
	if first < last {
		step = 1
	}
	for i, r := range t.rows {
		if r.length() != first+i*step {
			return false, false
		}
	}
	return step > 0, len(t.rows) > 1 && min(first, last) <= 1
}

// asTriangle reads a lower (rising) or an upper triangle.
func (t table) asTriangle(rising bool, expected Name) (*graph.Graph, error) {
	sides := len(t.rows)
	t.rows = slices.DeleteFunc(slices.Clone(t.rows), func(r row) bool { return len(r.words) == 0 })
	if len(t.rows) < sides { // the empty row is that of a vertex
		expected = asStrictTriangle
	}
	if len(t.rows) > graph.MaxOrder {
		return nil, t.rows[0].at().pastLimit(fmt.Sprint(len(t.rows)))
	}
	runs := make([][]byte, len(t.rows))
	var edge []byte // the entries that would be the diagonal
	for i, r := range t.rows {
		for _, w := range r.words {
			if entries(w.text) == "" {
				return nil, badEntry(w)
			}
			runs[i] = append(runs[i], entries(w.text)...)
		}
		if edge = append(edge, runs[i][0]); rising {
			edge[i] = runs[i][len(runs[i])-1]
		}
	}
	order, err := t.triangleOrder(edge, slices.ContainsFunc(runs, func(run []byte) bool { return slices.Contains(run, '2') }), expected)
	if err != nil {
		return nil, err
	}
	gap := order - len(runs) // 1 if there is no diagonal
	s := square{order: order}
	for u := range order {
		for v := range order {
			i, j := min(u, v), max(u, v)-min(u, v)-gap
			if rising {
				i, j = max(u, v)-gap, min(u, v)
			}
			c, at := byte('0'), t.end()
			if u != v || gap == 0 {
				c, at = runs[i][j], t.rows[i].at()
			}
			if err := s.take(c, at); err != nil {
				return nil, err
			}
		}
		s.rows++
	}
	return s.graph()
}

// triangleOrder decides whether the edge of a triangle is the diagonal. Zeros
// do not show that: a circulant without the distance 1 has them beside the diagonal too.
func (t table) triangleOrder(edge []byte, coloured bool, expected Name) (int, error) {
	order, at := len(edge), t.rows[0].at()
	switch {
	case expected == asTriangle:
	case expected == asStrictTriangle:
		order++
	case t.order == order || t.order == order+1:
		order = t.order
	case slices.Contains(edge, '-') || coloured && slices.Contains(edge, '0'):
	case slices.Max(edge) > '0':
		order++
	case t.order == unknown:
		return 0, at.fault(fmt.Sprintf("this triangle is ambiguous: it has %d vertices if the zeros along its edge are the diagonal, and %d if not", order, order+1),
			"Give --format triangle if it includes the diagonal, or else --format strict-triangle; or put a line with the order above it.")
	}
	if t.order != unknown && t.order != order {
		return 0, at.fault(fmt.Sprintf("a triangle of %d rows does not fit the order %d", len(edge), t.order), adviceCut)
	}
	if order > graph.MaxOrder {
		return 0, at.pastLimit(fmt.Sprint(order))
	}
	return order, nil
}
