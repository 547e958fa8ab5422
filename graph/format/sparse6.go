package format

import (
	"bytes"
	"fmt"
	"math/bits"

	"github.com/ramseysat/ramseysat/graph"
)

const sparse6Header = ">>sparse6<<"

// sparse6Width returns the number of bits in a vertex.
func sparse6Width(order int) int { return bits.Len(uint(max(order, 1) - 1)) }

// parseSparse6 reads a run of steps. Each is a bit that moves on to the next
// vertex, and a vertex: a later one to jump to, or an earlier one to join.
func parseSparse6(l line) (*graph.Graph, error) {
	end := len(bytes.TrimRight(l.text, blanks))
	text, ok := bytes.CutPrefix(bytes.TrimPrefix(bytes.TrimLeft(l.text[:end], blanks), []byte(sparse6Header)), []byte(":"))
	if !ok {
		return nil, l.at(0).fault("sparse6 starts with a colon", adviceNote)
	}
	n, body, err := cutOrder(text, l.at(end+1), asSparse6)
	if err != nil {
		return nil, err
	}
	bit := func(i int) int { return int(body[i/6]-graph6Zero) >> (5 - i%6) & 1 }
	at := func(i int) place { return l.at(end - len(body) + i/6 + 1) }
	g, width := graph.New(n), sparse6Width(n)
	used := 0 // bits, to the end of the last edge
	for i, v := 0, 0; i+1+width <= 6*len(body) && v < n; i += 1 + width {
		u := 0
		for j := range width {
			u = u<<1 | bit(i+1+j)
		}
		switch v += bit(i); {
		case u > v || v == n:
			v = max(u, v)
		case u == v:
			return nil, at(i).loop(fmt.Sprint(v))
		case g.HasEdge(u, v):
			return nil, at(i).fault(fmt.Sprintf("the edge %d %d is listed twice", u, v), "Write the graph with no multiple edges.")
		default:
			g.SetEdge(u, v, true)
			used = i + 1 + width
		}
	}
	// Padding is ones, perhaps after one zero, to the end of the character.
	for i := used + 1; i < 6*len(body); i++ {
		if bit(i) == 0 || i >= used+5 {
			return nil, at(used).fault("the sparse6 string ends with something that is neither an edge nor padding", adviceCut)
		}
	}
	return g, nil
}

func appendSparse6(text []byte, g *graph.Graph) []byte {
	n := g.Order()
	text = appendOrder(append(text, ':'), n)
	width, free := sparse6Width(n), 0 // free bits in the last character
	put := func(value, count int) {
		for count--; count >= 0; count-- {
			if free == 0 {
				text, free = append(text, graph6Zero), 6
			}
			free--
			text[len(text)-1] += byte(value >> count & 1 << free)
		}
	}
	current := 0
	for v := range n {
		for u := range v {
			if !g.HasEdge(u, v) {
				continue
			}
			if v > current+1 {
				put(1<<width|v, 1+width)
				current = v
			}
			put((v-current)<<width|u, 1+width)
			current = v
		}
	}
	if free > width && current == n-2 && n == 1<<width {
		put(0, 1) // or the padding would read as a loop at the last vertex
	}
	put(63, free)
	return append(text, '\n')
}
