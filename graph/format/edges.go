package format

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ramseysat/ramseysat/graph"
)

const adviceGap = "State the order above the list, or give --format edges0 or --format edges1 to count every number from 0 or from 1."

var shadeField = pattern(`['"](?:weight|colou?r)['"]\s*:\s*['"]?([^'",}\s]+)`)

// asEdges reads a row as two ends, and perhaps a weight or a colour.
func (t table) asEdges(expected Name) (*graph.Graph, error) {
	ends, err := t.ends()
	if err != nil {
		return nil, err
	}
	var n numbering
	if areNames(ends) && (expected == asEdges || t.nested || t.rows[0].data != "") {
		n, err = named(ends, t.order)
	} else {
		n, err = counted(ends, t.order, expected, adviceGap)
	}
	if err != nil {
		return nil, err
	}
	g, err := joinEdges(t.rows, n)
	if err != nil || !expected.isOpen() || t.nested || g.Order() < 3 || edgeCount(g) < g.Order()*(g.Order()-1)/2 {
		return g, err
	}
	var gaps []row
	for i, r := range t.rows[1:] {
		if r.line > t.rows[i].line+1 {
			gaps = append(gaps, r)
		}
	}
	if len(gaps) == 1 {
		return nil, gaps[0].at().fault("the lists above and from here hold every pair, so they may be two colours", "Keep the list of one colour, or give --format edges for a complete graph.")
	}
	return g, nil
}

func (t table) ends() ([]word, error) {
	ends := make([]word, 0, 2*len(t.rows))
	for _, r := range t.rows {
		if i := slices.IndexFunc(r.words, func(w word) bool { return w.text == "..." }); i >= 0 {
			return nil, r.words[i].shortened()
		}
		switch count := len(r.words); {
		case count < 2 || count > 3 || r.colon:
			return nil, r.at().fault(fmt.Sprintf("an edge has two ends, but this row has %d entries", count), adviceNote)
		case count != len(t.rows[0].words) && !t.nested:
			return nil, r.at().fault(fmt.Sprintf("this edge has %d entries, but the first has %d", count, len(t.rows[0].words)), adviceNote)
		case r.data != "" && !strings.Contains(r.data, "}"):
			return nil, r.at().fault("the edge's attributes have no closing }", adviceCut)
		}
		ends = append(ends, r.words[:2]...)
	}
	return ends, nil
}

// shade returns an edge's weight or colour, and "1" if it has none.
func (r row) shade() string {
	var w word
	if len(r.words) == 3 {
		w = r.words[2]
	} else if len(r.data) <= len("{}") {
		return "1"
	} else if match := shadeField().FindAllStringSubmatch(r.data, 2); len(match) == 2 && match[0][1] != match[1][1] {
		return match[0][1] + "," + match[1][1]
	} else if match != nil {
		w.text = match[0][1]
	} else {
		return "1"
	}
	if n, ok := w.integer(); ok {
		return strconv.Itoa(n)
	}
	return w.text
}

// joinEdges builds the graph. An edge may be listed from both ends. Weights or
// colours must be all the same, or 1 and 0, or 1 and 2 with every pair listed.
func joinEdges(rows []row, n numbering) (*graph.Graph, error) {
	g, listed := graph.New(n.order), make([]bool, n.order*n.order)
	shades, pairs := map[string]bool{}, 0
	var mixed place
	for _, r := range rows {
		if shades[r.shade()] = true; len(shades) > 1 && mixed.line == 0 {
			mixed = r.at()
		}
	}
	for _, r := range rows {
		u, err := n.vertex(r.words[0])
		if err != nil {
			return nil, err
		}
		v, err := n.vertex(r.words[1])
		shade := r.shade()
		present := shade == "1" || len(shades) == 1 && shade != "0"
		switch {
		case err != nil:
			return nil, err
		case u == v:
			return nil, r.words[0].loop(r.words[0].text)
		case listed[u*n.order+v] || listed[v*n.order+u] && g.HasEdge(u, v) != present:
			return nil, r.words[0].fault(fmt.Sprintf("the edge %s %s is listed twice", r.words[0].brief(), r.words[1].brief()), "Remove one. "+adviceOne)
		case !listed[v*n.order+u]:
			pairs++
		}
		listed[u*n.order+v] = true
		g.SetEdge(u, v, present)
	}
	if len(shades) == 1 && shades["0"] && pairs < n.order*(n.order-1)/2 {
		return nil, rows[0].at().fault("every edge has the weight or colour 0, so these may be the edges or the non-edges", "List only the two ends of each edge.")
	}
	twoColours := len(shades) == 2 && shades["1"] && (shades["0"] || shades["2"] && pairs == n.order*(n.order-1)/2)
	if len(shades) > 1 && !twoColours {
		return nil, mixed.fault("the edges have different weights or colours, so it is not clear which are meant", "List only the edges of one colour, or every pair with 1 or 2.")
	}
	return g, nil
}
