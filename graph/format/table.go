package format

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ramseysat/ramseysat/graph"
)

// unknown stands for an order that the input does not state.
const unknown = -1

// table is rows of words that may be a matrix, an edge list or an adjacency
// list. Every reading is tried, and those that succeed must give the same graph.
type table struct {
	rows   []row // at least one
	titles []row
	order  int
	nested bool // the rows are inner lists, so none is a header or starts with its own vertex
}

func (t table) end() place { return t.rows[len(t.rows)-1].at() }

// readTable reads to the end of the input, or to a title that differs from this graph's in its numbers.
func (r *Reader) readTable(head heading) (table, error) {
	t, words := table{titles: head.titles, order: head.order}, 0
	for {
		l, err := r.lines.next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return t, err
		}
		next := splitRow(l)
		if len(t.rows) > 0 && len(t.titles) > 0 && isNextTitle(t.titles[0], next) {
			r.lines.at--
			break
		}
		if len(next.words) == 0 {
			continue
		}
		first := next.words[0]
		if n, _ := first.integer(); len(t.rows) == 0 && n > graph.MaxOrder && len(next.words) <= 2 && !isRun(first.text) {
			return t, next.at().pastLimit(first.text)
		}
		if len(t.rows) == 0 && len(next.words) == 1 && first.text != "0" && first.text != "1" && first.isInteger() && (l.text[0] == ',' || l.text[0] == ';') {
			return t, l.at(1).fault("this cell is empty, so the line may be the order or half an edge", "Fill the cell, or move the order into it.")
		}
		if len(t.rows) == 1 && len(next.words) > graph.MaxOrder+2 && len(next.words) == len(t.rows[0].words) {
			return t, t.rows[0].at().pastLimit(fmt.Sprint(len(next.words)))
		}
		if words += len(next.words); words > mostWords {
			return t, next.at().fault(fmt.Sprintf("one graph has more than %d numbers", mostWords), adviceOne)
		}
		// An adjacency list may wrap its long rows.
		if last := len(t.rows) - 1; last >= 0 && t.rows[last].colon && !next.colon && (l.text[0] == ' ' || l.text[0] == '\t') {
			t.rows[last].words = append(t.rows[last].words, next.words...)
			continue
		}
		t.rows = append(t.rows, next)
	}
	if len(t.rows) == 0 {
		return t, r.lines.end().fault("the input ends with no graph", adviceCut)
	}
	return t, nil
}

// isRun reports whether digits can be a row with no separators: 0 and 1, or 1 and 2 beside the diagonal.
func isRun(text string) bool {
	return strings.Trim(text, "01-") == "" || strings.Trim(strings.TrimPrefix(text, "0"), "12-") == ""
}

func isNextTitle(title, next row) bool {
	same := func(a, b word) bool { return a.text == b.text }
	alike := func(a, b word) bool {
		return strings.Trim(a.text, "0123456789.") == strings.Trim(b.text, "0123456789.")
	}
	return len(next.words) > 0 && len(next.words[0].text) > 2 && isLetter(next.words[0].text[0]) &&
		slices.EqualFunc(title.words, next.words, alike) && !slices.EqualFunc(title.words, next.words, same)
}

// graph decides what the first row is: the order, the order and the number of edges, or part of the graph.
func (t table) graph(expected Name) (*graph.Graph, error) {
	top := t.rows[0]
	if t.nested || top.colon || top.data != "" || len(top.words) > 2 || !top.words[0].isInteger() || top.words[0].text[0] == '0' || top.words[0].text[0] == '-' {
		return t.agreed(expected)
	}
	if len(top.words) == 1 {
		g, err := t.belowHeader(expected)
		if err != nil && isRun(top.words[0].text) && len(t.rows) > 1 {
			// The first row of a triangle can look like an order.
			if _, triangle := t.triangleShape(); triangle || top.words[0].text == "1" || len(top.words[0].text) > 4 && len(t.rows[1].words) == 1 {
				return t.agreed(expected)
			}
		}
		return g, err
	}
	order, _ := top.words[0].integer()
	size, ok := top.words[1].integer()
	if !ok || len(t.rows) == 1 && size > 0 {
		return t.agreed(expected)
	}
	headed, asHeader := t.belowHeader(expected)
	if asHeader == nil {
		square := size == order && len(t.rows) == order+1 && t.rows[1].length() > 2
		if edges := edgeCount(headed); size != edges && !square && (size != 2*edges || size != len(t.rows)-1) {
			asHeader = top.at().fault(fmt.Sprintf("this announces %d edges, but there are %d", size, edges), adviceCut)
		}
		if size > order+1 { // no other row comes near such a vertex
			if asHeader != nil {
				return nil, asHeader
			}
			return headed, nil
		}
	}
	g, err := t.agreed(expected)
	switch {
	case asHeader != nil && (err == nil || size != order):
		return g, err
	case asHeader != nil:
		return nil, asHeader
	case err == nil && !g.Equal(headed):
		return nil, top.at().fault("this line is ambiguous: it may be an edge, or the numbers of vertices and edges", "If it is an edge, move it down. If not, leave only the number of vertices on it.")
	}
	return headed, nil
}

// belowHeader reads the rows below a first one that starts with the order.
func (t table) belowHeader(expected Name) (g *graph.Graph, err error) {
	top := t.rows[0]
	if t.order, err = top.words[0].order(); err != nil {
		return nil, err
	}
	if t.rows = t.rows[1:]; len(t.rows) > 0 {
		return t.agreed(expected)
	}
	if len(top.words) == 1 && !expected.isEdges() {
		return nil, (&square{order: t.order}).endsEarly(top.at())
	}
	return graph.New(t.order), nil
}

func edgeCount(g *graph.Graph) (count int) {
	for v := range g.Order() {
		count += g.Degree(v)
	}
	return count / 2
}

// agreed returns the graph that all successful readings give. If there is none,
// the fault is that of the reading which the table most resembles.
func (t table) agreed(expected Name) (*graph.Graph, error) {
	names := []Name{expected}
	if expected.isOpen() {
		names = t.candidates()
	}
	var (
		found *graph.Graph
		as    Name
		fault error
	)
	for _, name := range names {
		g, err := t.read(name, expected)
		switch {
		case err != nil:
			fault = cmp.Or(fault, err)
		case found != nil && !found.Equal(g):
			return nil, t.rows[0].at().fault(fmt.Sprintf("this is ambiguous: read as %s and as %s it gives different graphs", as, name), fmt.Sprintf("Give --format %s or --format %s.", as, name))
		default:
			found, as = g, name
		}
	}
	if found == nil {
		return nil, fault
	}
	return found, nil
}

func (t table) read(name, expected Name) (*graph.Graph, error) {
	if name.isMatrix() {
		return t.asMatrix(expected)
	}
	if err := t.checkTitles(); err != nil {
		return nil, err
	}
	if name.isEdges() {
		return t.asEdges(expected)
	}
	return t.asAdjacency(expected)
}

// candidates lists the readings to try, the likeliest first.
func (t table) candidates() []Name {
	var words, binary, tails, tailEntries, pairs, triples int
	for _, r := range t.rows {
		if r.data != "" {
			return []Name{asEdges}
		}
		for i, w := range r.words {
			run := entries(w.text)
			if words++; run != "" && !strings.Contains(run, "2") {
				binary++
			}
			if i > 0 || len(r.words) == 1 {
				if tails++; run != "" {
					tailEntries++
				}
			}
		}
		if len(r.words) == 2 && !r.colon && (!strings.HasPrefix(r.words[1].text, "0") || len(entries(r.words[1].text)) <= 1) {
			pairs++
		} else if len(r.words) == 3 && !r.colon && len(entries(r.words[2].text)) == 1 {
			triples++
		}
	}
	rows := len(t.rows)
	switch tiny := rows <= 3 && words >= rows*rows && tailEntries == tails; {
	case binary == words && (rows > 1 || words != 2) && (!t.rows[0].colon || words > 4):
		return []Name{asMatrix} // as a list it could have only two vertices
	case t.rows[0].colon && words < rows*(rows+1):
		return []Name{asAdjacency, asMatrix}
	case !tiny && (2*pairs > rows || 2*triples > rows && rows > 3):
		return []Name{asEdges, asAdjacency, asMatrix}
	case 4*tailEntries >= 3*tails:
		return []Name{asMatrix, asEdges, asAdjacency}
	}
	return []Name{asAdjacency, asEdges, asMatrix}
}

// checkTitles refuses a title that may be a damaged row. A matrix would miss such a row, but a list would not.
func (t table) checkTitles() error {
	for _, title := range t.titles {
		if len(title.words) < 2 {
			continue
		}
		first, names := title.words[0], 0
		for _, w := range title.words {
			if !w.isInteger() {
				names++
			}
		}
		numbered := strings.EqualFold(first.text, "graph") || first.text == "R"
		stray := !numbered && names <= 2 && (first.isInteger() || title.words[len(title.words)-1].isInteger())
		isVertex := func(r row) bool {
			return slices.ContainsFunc(r.words, func(w word) bool { return w.text == first.text })
		}
		if stray || title.data != "" || !first.isInteger() && slices.ContainsFunc(t.rows, isVertex) {
			return title.at().fault("this line may be a title or a damaged part of the list", adviceNote)
		}
	}
	return nil
}
