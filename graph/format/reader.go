// Package format reads and writes graphs as text.
//
// A [Reader] recognises graph6, sparse6, DIMACS, Matrix Market, matrices, edge
// lists, adjacency lists and the lists of JSON, Python and Mathematica by their
// content. It never guesses: input that is damaged, or that can be read as two
// different graphs, gives an error with the cause, the place and what to do.
package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/ramseysat/ramseysat/graph"
)

// Reader reads graphs one at a time, in memory that does not depend on their
// number unless one pair of brackets holds them all. Blank lines and lines that
// start with #, % or // are skipped. The text is UTF-8 or UTF-16, plain or gzip.
type Reader struct {
	lines    lines
	expected Name
	pending  []value // parsed and not yet returned, the next one last

	start  int    // the line of the last graph
	record []byte // the JSON object of the last graph
	last   syntax // of the last graph
}

// NewReader returns a Reader of in.
func NewReader(in io.Reader) *Reader { return &Reader{lines: lines{source: in}, expected: Auto} }

// Expect makes r read only the given format, one of [Readable]. That also
// settles input which could be read in two ways.
func (r *Reader) Expect(name Name) error {
	if !slices.Contains(Readable(), name) {
		return fmt.Errorf("%q is not a format that is read", name)
	}
	if r.expected = name; name == asNumPy {
		r.expected = asMatrix
	}
	return nil
}

// Line returns the line on which the last graph began.
func (r *Reader) Line() int { return r.start }

// Record returns the outermost JSON object that the last Read took for a graph,
// damaged or not, so that a caller can read its other fields. It is nil if the
// graph was no such object, and valid until the next Read.
func (r *Reader) Record() []byte { return r.record }

// Read returns the next graph, or io.EOF after the last. A fault in the input is a [*SyntaxError].
func (r *Reader) Read() (*graph.Graph, error) {
	if r.record = nil; len(r.pending) > 0 {
		return r.readPending()
	}
	first, err := r.firstLine()
	if err != nil {
		return nil, err
	}
	r.start = first.number
	switch r.expected {
	case Auto, asGraph6:
		if g, err := parseGraph6(first.text, first.number); err == nil || r.expected == asGraph6 {
			r.last = syntaxNauty
			return g, err
		}
	case asSparse6:
		return parseSparse6(first)
	}
	r.lines.at--
	g, err := r.readByContent(first)
	if next := r.lines.kept[r.lines.at:]; err != nil && len(next) > 0 && next[0].number == first.number {
		r.lines.at++ // so that the next Read moves on
	}
	return g, err
}

// firstLine passes over nauty's headers where they have a line of their own.
func (r *Reader) firstLine() (line, error) {
	for {
		r.lines.release()
		l, err := r.lines.next()
		if err != nil || l.text[0] >= graph6Zero {
			return l, err
		}
		if text := string(bytes.Trim(l.text, blanks)); text != graph6Header && text != sparse6Header {
			return l, nil
		}
	}
}

func (r *Reader) readByContent(first line) (*graph.Graph, error) {
	if err := refuseForeign(first); err != nil {
		return nil, err
	}
	head, err := r.readHeading(first)
	if err != nil {
		return nil, err
	}
	if !head.syntax.fits(r.expected) {
		return nil, place{line: head.next}.fault(fmt.Sprintf("this does not look like the format %s", r.expected), "Leave out --format to have the content decide.")
	}
	alone := r.last == syntaxNone || len(head.titles) > 0
	r.start, r.last = head.next, head.syntax
	var g *graph.Graph
	switch head.syntax {
	case syntaxNauty:
		r.lines.at++
		return parseSparse6(first)
	case syntaxDIMACS:
		g, err = r.readDIMACS()
	case syntaxMarket:
		g, err = r.readMarket()
	default:
		g, err = r.readRows(head, alone)
	}
	if err == nil && head.order != unknown && g.Order() != head.order {
		return nil, head.orderAt.fault(fmt.Sprintf("this says %d vertices, but the graph has %d", head.order, g.Order()), adviceNote)
	}
	return g, err
}

// readRows reads a matrix or a list. A plain square matrix is one whatever else
// it could be, and shows its own end. The other layouts are read as a whole;
// without brackets they must be alone, in their file or under their title.
func (r *Reader) readRows(head heading, alone bool) (*graph.Graph, error) {
	start := r.lines.at
	var asSquare error
	if l, _ := r.lines.peek(); startsMatrix(l.text) && (r.expected == Auto || r.expected == asMatrix) {
		g, err := r.readMatrix()
		if err == nil && (!alone || g.Order() > 2 || r.matrixOrEndFollows()) {
			return g, nil
		}
		if _, damaged := errors.AsType[*SyntaxError](err); err != nil && (!damaged || !alone && head.syntax != syntaxBrackets) {
			return nil, err
		}
		asSquare, r.lines.at = err, start
	}
	if head.syntax == syntaxBrackets {
		values, err := r.parseValues(head.order)
		if err != nil {
			return nil, later(asSquare, err)
		}
		if !values[0].isRow() {
			r.push(values)
			return r.readPending()
		}
		r.lines.at = start
	}
	t, err := r.readTable(head)
	if err != nil {
		return nil, err
	}
	return t.graph(r.expected)
}

// matrixOrEndFollows tells a tiny matrix from the first lines of a list or triangle.
func (r *Reader) matrixOrEndFollows() bool {
	if l, err := r.lines.peek(); err != nil || !startsMatrix(l.text) {
		return true
	}
	start := r.lines.at
	_, err := r.readMatrix()
	r.lines.at = start
	return err == nil
}

// later returns the fault of the reading that got further, or the first of equals.
func later(first, second error) error {
	a, _ := errors.AsType[*SyntaxError](first)
	if b, _ := errors.AsType[*SyntaxError](second); a != nil && b != nil && a.Line >= b.Line && b.Column == 0 && a.Column == 0 {
		return first
	}
	return second
}
