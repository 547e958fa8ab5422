package format

import (
	"bytes"
	"math"
	"strconv"
	"strings"

	"github.com/ramseysat/ramseysat/graph"
)

// mostWords bounds the memory that a table or a list in brackets can take. The largest graph fits.
const mostWords = 9 << 20

// word is a number or a name.
type word struct {
	text string
	place
}

// integer also reads a whole number that was written as 1.0e+00.
func (w word) integer() (int, bool) {
	if w.text == "" || w.text[0] != '-' && !isDigit(w.text[0]) {
		return 0, false
	}
	value, err := strconv.ParseFloat(w.text, 64)
	if err != nil || value != math.Trunc(value) {
		return 0, false
	}
	return int(max(min(value, math.MaxInt32), math.MinInt32)), true
}

func (w word) isInteger() bool {
	_, ok := w.integer()
	return ok
}

// order reads a number of vertices.
func (w word) order() (int, error) {
	switch n, ok := w.integer(); {
	case !ok || n < 0:
		return 0, w.fault(strconv.Quote(w.brief())+" is not a number of vertices", "Write a whole number from 0.")
	case n > graph.MaxOrder:
		return 0, w.wholeLine().pastLimit(w.text)
	default:
		return n, nil
	}
}

// brief returns as much of the word as a message should show.
func (w word) brief() string { return w.text[:min(len(w.text), 20)] }

func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return 'a' <= c|32 && c|32 <= 'z' }

// row is the words of a line, or the items of an inner list.
type row struct {
	words []word
	line  int
	colon bool   // after the first word
	data  string // an edge's attributes in braces, as networkx writes them
}

func (r row) at() place { return place{line: r.line} }

// splitRow cuts a line at any usual separator.
func splitRow(l line) row {
	content := l.text
	if i := bytes.IndexByte(content, '#'); i >= 0 && !isSheetError(content[i:]) {
		content = content[:i]
	}
	text, r := string(content), row{line: l.number}
	for i := 0; i < len(text) && len(r.words) <= mostWords; {
		start := i
		for i < len(text) && separatorAt(text[i:]) == 0 {
			i++
		}
		if i > start {
			r.words = append(r.words, word{text[start:i], l.at(start + 1)})
			continue
		}
		if text[i] == '{' && len(r.words) == 2 {
			r.data = text[i:]
			break
		}
		r.colon = r.colon || text[i] == ':' && len(r.words) == 1
		i += separatorAt(text[i:])
	}
	return r
}

// separatorAt returns the length of the separator that text starts with, or 0.
func separatorAt(text string) int {
	switch {
	case strings.IndexByte(separators+"':|&\\()[]{}", text[0]) >= 0:
		return 1
	case strings.HasPrefix(text, "\u00a0"):
		return len("\u00a0")
	}
	return 0
}
