// Package format reads and writes graphs as text.
//
// A [Reader] recognises graph6 and 0/1 adjacency matrices by their content. It
// never guesses at damaged input: the error names the cause, line and column.
package format

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/ramseysat/ramseysat/graph"
)

const (
	blanks = " \t\r\n"

	// longestLine holds the largest matrix on a single line, with room for separators.
	longestLine = 64 << 20
)

// SyntaxError is a fault in the input.
type SyntaxError struct {
	Line, Column int // from 1; Column is 0 if the fault is the line as a whole
	Cause        string
}

func (e *SyntaxError) Error() string {
	if e.Column == 0 {
		return fmt.Sprintf("line %d: %s", e.Line, e.Cause)
	}
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Cause)
}

// Reader reads graphs one at a time, in memory that does not depend on their number.
// Blank lines and lines that start with # are skipped. The text is UTF-8, or
// UTF-16 with a byte-order mark.
type Reader struct {
	scanner *bufio.Scanner
	line    int  // the number of the scanner's line
	unread  bool // whether that line is still to be handled
	start   int
}

// NewReader returns a Reader of in.
func NewReader(in io.Reader) *Reader {
	scanner := bufio.NewScanner(transform.NewReader(in, unicode.BOMOverride(transform.Nop)))
	scanner.Buffer(nil, longestLine)
	scanner.Split(scanLines)
	return &Reader{scanner: scanner}
}

// scanLines is bufio.ScanLines, but a carriage return alone also ends a line.
func scanLines(data []byte, atEOF bool) (advance int, line []byte, err error) {
	if advance, line, err = bufio.ScanLines(data, atEOF); advance > 0 {
		data = line
	}
	if i := bytes.IndexByte(data, '\r'); i >= 0 && i+1 < len(data) {
		return i + 1, data[:i], nil
	}
	return advance, line, err
}

// Line returns the line on which the last graph began.
func (r *Reader) Line() int { return r.start }

// Read returns the next graph, or io.EOF after the last.
func (r *Reader) Read() (*graph.Graph, error) {
	text, err := r.nextLine()
	if err == nil && string(bytes.Trim(text, blanks)) == graph6Header {
		text, err = r.nextLine()
	}
	if err != nil {
		return nil, err
	}
	r.start = r.line
	trimmed := bytes.Trim(text, blanks)
	if name := otherFormat(trimmed); name != "" {
		return nil, r.fault(0, "this looks like "+name+"; only graph6 and 0/1 matrices are read")
	}
	if startsMatrix(trimmed) {
		return r.readMatrix(text)
	}
	return parseGraph6(text, r.line)
}

// nextLine returns the next line that is neither blank nor a comment.
func (r *Reader) nextLine() ([]byte, error) {
	if r.unread {
		r.unread = false
		return r.scanner.Bytes(), nil
	}
	for r.scanner.Scan() {
		r.line++
		if text := bytes.TrimLeft(r.scanner.Bytes(), blanks+",;"); len(text) > 0 && text[0] != '#' {
			return r.scanner.Bytes(), nil
		}
	}
	switch err := r.scanner.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return nil, &SyntaxError{Line: r.line + 1, Cause: fmt.Sprintf("the line is longer than %d MiB", longestLine>>20)}
	case err != nil:
		return nil, err
	}
	return nil, io.EOF
}

func (r *Reader) fault(column int, cause string) error {
	return &SyntaxError{Line: r.line, Column: column, Cause: cause}
}

// otherFormat names a format that users may hold and that is not read. No graph6 string starts as these do.
func otherFormat(text []byte) string {
	for _, known := range [...]struct{ prefix, name string }{
		{":", "sparse6"}, {">>sparse6<<", "sparse6"}, {"&", "digraph6"}, {"p ", "DIMACS"}, {"c ", "DIMACS"},
		{"%%", "Matrix Market"}, {`{"`, "JSON"}, {"\x1f\x8b", "gzip data"},
	} {
		if bytes.HasPrefix(text, []byte(known.prefix)) {
			return known.name
		}
	}
	return ""
}
