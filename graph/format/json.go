package format

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ramseysat/ramseysat/graph"
)

// The fields that an object's graph is read from, in lower case.
var (
	orderKeys     = []string{"n", "order", "num_vertices", "num_nodes", "n_vertices", "vertices", "nodes"}
	vertexKeys    = []string{"nodes", "vertices"}
	edgeKeys      = []string{"edges", "links", "edge_list", "edgelist"}
	matrixKeys    = []string{"matrix", "adjacency_matrix", "adj_matrix"}
	adjacencyKeys = []string{"adjacency", "adj", "adjacency_list", "adj_list"}
	stringKeys    = []string{"graph6", "g6", "sparse6"}
	colourKeys    = []string{"colour", "color"} //nolint:misspell // as users' files spell it
	shadeKeys     = append([]string{"weight"}, colourKeys...)
	graphKeys     = slices.Concat(edgeKeys, matrixKeys, adjacencyKeys, stringKeys)
)

const adviceObject = `Write it as {"n": 3, "edges": [[0, 1], [1, 2]]}.`

func (v value) named(keys []string) bool {
	return slices.ContainsFunc(keys, func(key string) bool { return strings.EqualFold(key, v.key) })
}

func (v value) field(keys ...string) (value, bool) {
	if i := slices.IndexFunc(v.items, func(item value) bool { return item.named(keys) }); i >= 0 && v.kind == object {
		return v.items[i], true
	}
	return value{}, false
}

func isScalar(v value) bool { return v.kind == scalar }

// holdsGraph reports whether v is a field with a graph, and not with a number of edges.
func holdsGraph(v value) bool { return v.named(graphKeys) && (v.kind != scalar || v.named(stringKeys)) }

func (r *Reader) push(values []value) {
	for _, v := range slices.Backward(values) {
		r.pending = append(r.pending, v)
	}
}

// readPending returns the next graph among the parsed values, opening collections as it meets them.
func (r *Reader) readPending() (*graph.Graph, error) {
	for {
		v := r.pending[len(r.pending)-1]
		r.pending = r.pending[:len(r.pending)-1]
		r.start, r.record = v.line, nil
		order := unknown
		if v.outer != nil {
			r.record, order = v.outer.text, v.outer.order
		}
		members := v.members()
		switch {
		case len(members) > 0:
			r.push(members)
		case v.kind == list && v.key != "" && !v.named([]string{"graph"}) && r.expected.isOpen():
			return v.unknownField()
		default:
			return v.graph(order, r.expected)
		}
	}
}

// unknownField reads a list whose name says nothing. Only a matrix is surely a graph: pairs could be anything.
func (v value) unknownField() (*graph.Graph, error) {
	g, err := v.graph(unknown, asMatrix)
	if fault, ok := errors.AsType[*SyntaxError](err); ok {
		fault.Cause = fmt.Sprintf("the field %.20q is no matrix: %s", v.key, fault.Cause)
		fault.Advice += " If it holds edges, name it edges or give --format edges."
	}
	return g, err
}

// members returns the graphs of a collection, or nothing if v is none.
func (v value) members() []value {
	switch {
	case v.kind == scalar || v.text != "" || len(v.items) == 0:
		return nil
	case v.kind == object:
		if _, stated := v.field(orderKeys...); stated || slices.ContainsFunc(v.items, holdsGraph) || v.isAdjacencyMap() {
			return nil
		}
		return slices.DeleteFunc(slices.Clone(v.items), isNote)
	}
	first := v.items[0]
	_, isEdge := first.field("source", "from")
	if first.kind == object && !isEdge || first.kind == list && len(first.items) > 0 && first.items[0].kind == list || first.kind == scalar && isNautyText(first.text) {
		return v.items
	}
	return nil
}

func isNautyText(text string) bool {
	return text != "" && isGraph6Text([]byte(strings.TrimPrefix(strings.TrimSpace(text), ":"))) && entries(text) == ""
}

// isNote reports whether a field of a collection is clearly not meant as a graph.
func isNote(v value) bool {
	switch v.kind {
	case list:
		return v.all(isScalar) && !v.isPackedMatrix() && !v.named([]string{"graphs"})
	case object:
		_, stated := v.field(orderKeys...)
		return !stated && !slices.ContainsFunc(v.items, holdsGraph) && !v.isAdjacencyMap() && v.all(isNote)
	}
	return true
}

// isAdjacencyMap reports whether v maps each vertex to its neighbours.
func (v value) isAdjacencyMap() bool {
	keys := map[string]bool{}
	for _, item := range v.items {
		keys[item.key] = true
	}
	known, listed := 0, 0
	for _, item := range v.items {
		if item.kind == scalar || item.kind == list && !item.all(isScalar) || slices.ContainsFunc(item.items, holdsGraph) {
			return false
		}
		for _, w := range item.neighbours() {
			if listed++; keys[w.text] {
				known++
			}
		}
	}
	return len(v.items) > 0 && (2*known > listed || word{text: v.items[0].key}.isInteger())
}

// neighbours returns the keys of an object or the items of a list, which may be objects with an id.
func (v value) neighbours() []word {
	words := make([]word, len(v.items))
	for i, item := range v.items {
		if id, ok := item.field("id", "name"); v.kind == object {
			words[i] = word{item.key, item.place}
		} else if ok {
			words[i] = id.label()
		} else {
			words[i] = item.label()
		}
	}
	return words
}

// label returns v as one word. A vertex may be a tuple, as in a grid.
func (v value) label() word {
	if v.kind == scalar {
		return v.word
	}
	parts := make([]string, len(v.items))
	for i, item := range v.items {
		parts[i] = item.label().text
	}
	return word{"(" + strings.Join(parts, ",") + ")", v.place}
}

func (v value) graph(order int, expected Name) (*graph.Graph, error) {
	switch {
	case v.kind == scalar:
		return v.nautyGraph()
	case v.text == "Graph" && len(v.items) > 1 && v.items[1].key == "":
		v.kind, v.items = object, slices.Clone(v.items[:2])
		v.items[0].key, v.items[1].key = "vertices", "edges"
		return v.objectGraph(order, expected)
	case v.text == "Graph" && len(v.items) > 0:
		return v.items[0].edgeGraph(order, nil, expected)
	case v.text != "":
		return nil, v.fault(v.brief()+" is not read", "Write the graph as a plain list: its matrix or its edges.")
	case v.kind == object && !slices.ContainsFunc(v.items, holdsGraph) && v.isAdjacencyMap():
		return v.mapGraph(order, expected)
	case v.kind == object:
		return v.objectGraph(order, expected)
	case len(v.items) > 0 && v.items[0].kind == object:
		return v.edgeGraph(order, nil, expected)
	}
	t, err := v.table(order)
	if err != nil {
		return nil, err
	}
	return t.graph(expected)
}

func (v value) nautyGraph() (g *graph.Graph, err error) {
	l := line{text: []byte(v.text), number: v.line}
	if strings.HasPrefix(v.text, ":") || strings.HasPrefix(v.text, sparse6Header) {
		g, err = parseSparse6(l)
	} else {
		g, err = parseGraph6(l.text, l.number)
	}
	if fault, ok := errors.AsType[*SyntaxError](err); ok {
		fault.Column += v.column
	}
	return g, err
}

func (v value) table(order int) (table, error) {
	t := table{order: order, nested: true, rows: make([]row, len(v.items))}
	if len(v.items) == 0 {
		return t, v.fault("this list is empty, so it shows no vertices", adviceObject)
	}
	for i, item := range v.items {
		t.rows[i].line = item.line
		switch {
		case item.kind == scalar: // a row in a string
			for _, w := range splitRow(line{text: []byte(item.text)}).words {
				t.rows[i].words = append(t.rows[i].words, word{w.text, item.place})
			}
		case item.text != "":
			return t, item.fault(item.brief()+" is not read", "Write each row or edge as a plain list.")
		default:
			t.rows[i] = item.edgeRow()
		}
	}
	return t, nil
}

// edgeRow returns the row of a list, whose third item may be an edge's attributes, or of an object with two ends.
func (v value) edgeRow() row {
	r, attributes := row{line: v.line}, v
	switch {
	case v.kind == object:
		for _, keys := range [][]string{{"source", "from"}, {"target", "to"}} {
			if end, ok := v.field(keys...); ok {
				r.words = append(r.words, end.label())
			}
		}
	case len(v.items) == 3 && (v.items[2].kind == object || v.items[2].kind == list && len(v.items[2].items) == 0):
		attributes, r.data = v.items[2], "{}"
		r.words = []word{v.items[0].label(), v.items[1].label()}
	default:
		r.words = v.neighbours()
	}
	shade, ok := attributes.field(colourKeys...)
	if !ok {
		shade, ok = attributes.field("weight")
	}
	if ok && len(r.words) == 2 {
		r.words = append(r.words, shade.label())
	}
	return r
}

// objectGraph reads every field that holds a graph. They must agree with each other and with the order.
func (v value) objectGraph(order int, expected Name) (found *graph.Graph, err error) {
	if directed, ok := v.field("directed"); ok && strings.EqualFold(directed.text, "true") {
		return nil, directed.fault("the graph is directed", "Make it undirected, in networkx with to_undirected().")
	}
	var vertices *numbering
	for _, item := range v.items {
		stated := order
		switch {
		case item.named(vertexKeys) && item.kind != scalar:
			var n numbering
			n, err = declared(item.neighbours())
			vertices, stated = &n, n.order
		case item.named(orderKeys) && item.kind == scalar:
			stated, err = item.order()
		}
		if err == nil && order != unknown && stated != order {
			err = item.fault(fmt.Sprintf("this gives %d vertices, but %d were stated before", stated, order), "Correct one of the two.")
		}
		if order = stated; err != nil {
			return nil, err
		}
	}
	for _, item := range v.items {
		if !holdsGraph(item) && (!item.named([]string{"graph"}) || isNote(item)) {
			continue
		}
		g, err := item.fieldGraph(order, vertices, expected)
		switch {
		case err != nil:
			return nil, err
		case order != unknown && g.Order() != order:
			return nil, item.fault(fmt.Sprintf("this graph has %d vertices, but its object says %d", g.Order(), order), "Correct one of the two.")
		case found != nil && !found.Equal(g):
			return nil, item.fault(fmt.Sprintf("the object is ambiguous: %q holds another graph than an earlier field", item.key), "Remove the field that is not meant.")
		}
		found = g
	}
	if found == nil {
		return nil, v.fault("this object has no field with a graph, such as edges, matrix or graph6", adviceObject)
	}
	return found, nil
}

func (v value) fieldGraph(order int, vertices *numbering, expected Name) (*graph.Graph, error) {
	switch {
	case v.named(edgeKeys):
		return v.edgeGraph(order, vertices, expected)
	case v.named(matrixKeys) && expected.isOpen():
		return v.graph(order, asMatrix)
	case v.named(adjacencyKeys) && vertices != nil && v.kind == list && slices.ContainsFunc(v.items, func(r value) bool { return !r.all(isScalar) }):
		return nil, v.fault("networkx's adjacency_data is not read", "Write the graph with node_link_data.")
	}
	return v.graph(order, expected)
}

func (v value) edgeGraph(order int, vertices *numbering, expected Name) (*graph.Graph, error) {
	t := table{order: order, nested: true, rows: make([]row, len(v.items))}
	for i, item := range v.items {
		if t.rows[i] = item.edgeRow(); item.kind == list && item.text != "" {
			return nil, item.fault(item.brief()+" is not read", "Write each edge as a pair of vertices.")
		}
	}
	if vertices != nil {
		if _, err := t.ends(); err != nil {
			return nil, err
		}
		return joinEdges(t.rows, *vertices)
	}
	if len(t.rows) == 0 && order == unknown {
		return nil, v.fault("there are no edges and no order, so there are no vertices", adviceObject)
	}
	if !expected.isEdges() {
		expected = asEdges
	}
	return t.asEdges(expected)
}

func (v value) mapGraph(order int, expected Name) (*graph.Graph, error) {
	t := table{order: order}
	for _, item := range v.items {
		t.rows = append(t.rows, row{line: item.line, colon: true, words: append([]word{{item.key, item.place}}, item.neighbours()...)})
		for _, neighbour := range item.items {
			shade, ok := neighbour.field(shadeKeys...)
			if neighbour.kind == scalar && item.kind == object {
				shade, ok = neighbour, true
			}
			if ok && entries(shade.text) != "1" {
				return nil, cmp.Or(shade.place, neighbour.place).fault("this neighbour has a weight or a colour, so it is not clear whether it is meant", "List only the neighbours in one colour.")
			}
		}
	}
	return t.asAdjacency(expected)
}

// appendJSON writes one object on a line, with the vertices counted from 0.
func appendJSON(text []byte, g *graph.Graph) []byte {
	text = fmt.Appendf(text, `{"n":%d,"edges":[`, g.Order())
	comma := ""
	for u, v := range edgesOf(g) {
		text, comma = fmt.Appendf(text, "%s[%d,%d]", comma, u, v), ","
	}
	return append(text, "]}\n"...)
}
