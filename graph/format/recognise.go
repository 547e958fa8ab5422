package format

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// mostTitles is how far to look for a graph below lines of words.
const mostTitles = 32

// syntax is what the first line of a graph shows about its format.
type syntax int

const (
	syntaxNone  syntax = iota // words: a title, labels or damage
	syntaxNauty               // graph6 or sparse6
	syntaxDIMACS
	syntaxMarket
	syntaxBrackets // a list or object of JSON, Python, NumPy or Mathematica
	syntaxRows     // a matrix, an edge list or an adjacency list
)

func (s syntax) fits(name Name) bool {
	switch name {
	case Auto:
		return true
	case asDIMACS:
		return s == syntaxDIMACS
	case asMarket:
		return s == syntaxMarket
	case asJSON:
		return s == syntaxBrackets
	}
	return s == syntaxBrackets || s == syntaxRows
}

// pattern compiles at first use, so that a command that reads only graph6 starts no later for it.
func pattern(text string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}

var (
	dimacsStart  = pattern(`^(c(\s|$)|p\s+[a-z]{2}|e\s+\d+\s+\d+$)`)
	bracketStart = pattern(`^([\w.\[\]]+\s*:?=\s*)?((\w+\.)?(` + strings.Join(wrappers, "|") + `|Graph|SparseArray)[(\[]|[(\[{])`)
	numberTitle  = pattern(`^(\d+[ -]+\pL{3}|\d+[-/.]\d+[-/.]\d)`)
	orderTitle   = pattern(`(?i)^\s*(?:(?:n|order|vertices|nodes)\s*[=: ]\s*(\d+)|(\d+) (?:vertices|nodes))[\s;,.]*$`)
)

func syntaxOf(l line) syntax {
	text := bytes.Trim(l.text, blanks)
	start := text[:min(len(text), 100)]
	switch {
	case text[0] == ':' || bytes.HasPrefix(text, []byte(sparse6Header)):
		return syntaxNauty
	case startsMarket(text):
		return syntaxMarket
	case isGraph6Text(text) && len(bytes.Trim(text, "[]{}")) > 0 && !bytes.Equal(text, []byte("c")) && !bytes.HasPrefix(text, []byte("Graph[")):
		return syntaxNone // on 28 and 60 vertices even damaged graph6 starts with a bracket
	case dimacsStart().Match(start):
		return syntaxDIMACS
	case bracketStart().Match(start):
		return syntaxBrackets
	case startsMatrix(text) && !numberTitle().Match(start):
		return syntaxRows
	}
	if words := splitRow(line{text: start}).words; len(words) > 0 && !numberTitle().Match(start) && entries(words[0].text) != "" {
		return syntaxRows
	}
	return syntaxNone
}

// heading is what stands above a graph.
type heading struct {
	titles  []row // column labels that are names are the last of these
	order   int   // if a line such as "n = 17" states it
	orderAt place
	syntax  syntax // of the graph
	next    int    // its first line
}

// readHeading moves to the first line of the graph. Words are a title only
// above a format that is not nauty's: there they may be a damaged graph.
func (r *Reader) readHeading(first line) (heading, error) {
	head := heading{order: unknown, syntax: syntaxOf(first), next: first.number}
	listsNames := r.expected.isEdges() || r.expected == asAdjacency
	if head.syntax != syntaxNone {
		return head, nil
	}
	if r.last == syntaxNauty {
		return head, unrecognised(first)
	}
	var above []line
	for head.syntax == syntaxNone && len(above) < mostTitles {
		l, err := r.lines.next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return head, err
		}
		if _, err := parseGraph6(l.text, l.number); err == nil && !listsNames {
			return head, unrecognised(first)
		}
		above, head.syntax = append(above, l), syntaxOf(l)
	}
	rows := make([]row, len(above))
	for i, l := range above {
		rows[i] = splitRow(l)
	}
	count := len(rows) - 1
	// The row of a vertex named c looks like DIMACS.
	if named := firstNamedRow(rows, listsNames); named >= 0 && (head.syntax == syntaxNone || head.syntax == syntaxDIMACS) {
		count, head.syntax = named, syntaxRows
	}
	if damaged := slices.IndexFunc(rows[:count], row.isMostlyEntries); damaged >= 0 && head.syntax == syntaxRows {
		count = damaged
	}
	if head.syntax == syntaxNone || head.syntax == syntaxNauty {
		r.lines.at = 1
		return head, unrecognised(first)
	}
	r.lines.at, head.next = count, rows[count].line
	for i, l := range above[:count] {
		match := orderTitle().FindSubmatch(l.text)
		if match == nil {
			head.titles = append(head.titles, rows[i])
			continue
		}
		var err error
		head.orderAt = l.at(0)
		if head.order, err = (word{string(match[1]) + string(match[2]), head.orderAt}).order(); err != nil {
			return head, err
		}
	}
	return head, nil
}

// firstNamedRow returns the index of the first row that starts with the name of a vertex, or -1.
func firstNamedRow(rows []row, listsNames bool) int {
	for i, r := range rows {
		if listsNames && !isEdgeHeader(r) || r.data != "" {
			return i
		}
		if i+1 == len(rows) {
			break
		}
		next := rows[i+1]
		if a, b := r.entriesAfterLabel(), next.entriesAfterLabel(); a > 0 && b > 0 && max(a-b, b-a) <= 1 || r.colon && next.colon {
			return i
		}
	}
	return -1
}

// isMostlyEntries tells a damaged first row of a matrix from a title.
func (r row) isMostlyEntries() bool {
	count := 0
	for _, w := range r.words {
		if len(entries(w.text)) == 1 {
			count++
		}
	}
	return count >= 4 && count+2 >= len(r.words)
}

func isEdgeHeader(r row) bool {
	return len(r.words) > 0 && slices.Contains([]string{"source", "from"}, strings.ToLower(r.words[0].text))
}

// entriesAfterLabel counts the matrix entries after the first word, or returns 0 if there is anything else.
func (r row) entriesAfterLabel() (count int) {
	for _, w := range r.words[min(1, len(r.words)):] {
		run := entries(w.text)
		if run == "" {
			return 0
		}
		count += len(run)
	}
	return count
}

func unrecognised(l line) error {
	_, err := parseGraph6(l.text, l.number)
	fault, ok := errors.AsType[*SyntaxError](err)
	if !ok {
		return l.at(0).fault("this looks like graph6", "Leave out --format to have the content decide.")
	}
	if !isGraph6Text(bytes.Trim(l.text, blanks)) {
		fault.Cause += ", and the line starts no other format"
		fault.Advice = adviceNote + " Edges between named vertices need --format edges."
	}
	return fault
}

var (
	dotStart = pattern(`^(strict\s+)?(di)?graph(\s+[^\s{]+)?\s*\{(\s*$|.*-[->])`)
	gmlStart = pattern(`^graph\s+\[`)
)

// refuseForeign names the formats that users may hold and that are not read.
func refuseForeign(l line) error {
	const (
		unpack = "Unpack it first; only gzip is unpacked here."
		export = "Write the graph as graph6, a matrix or an edge list."
	)
	text := bytes.Trim(l.text, blanks)
	beforeComment, _, _ := bytes.Cut(text, []byte("#"))
	starts := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(p string) bool { return bytes.HasPrefix(text, []byte(p)) })
	}
	refuse := func(name, advice string) error {
		return l.at(0).fault("this looks like "+name+", which is not read", advice)
	}
	switch {
	case starts(">>digraph6<<") || starts("&") && isGraph6Text(text[1:]):
		return refuse("digraph6", "Make the graph undirected with nauty's underlyingg.")
	case starts(";") && isGraph6Text(text[1:]):
		return refuse("incremental sparse6", "Pass the file through nauty's copyg -s.")
	case starts("\x93NUMPY"):
		return refuse("NumPy's binary format", "Write the array with numpy.savetxt.")
	case starts("PK\x03\x04"):
		return refuse("a zip archive or a workbook", "Unpack it, or save the sheet as CSV.")
	case starts("\xfd7zXZ", "\x28\xb5\x2f\xfd", gzipMagic) || starts("BZh") && bytes.Contains(text, []byte("1AY&SY")):
		return refuse("compressed data", unpack)
	case starts("<?xml", "<graphml", "<gexf", "<!", "<html"):
		return refuse("XML or HTML", export)
	case starts("version https://git-lfs"):
		return refuse("a Git LFS pointer", "Fetch the file itself with git lfs pull.")
	case starts("graph", "digraph", "strict") && dotStart().Match(text):
		return refuse("DOT", export)
	case starts("graph") && gmlStart().Match(text):
		return refuse("GML", export)
	case bytes.IndexByte(beforeComment, 0) >= 0:
		return refuse("binary data", "Save it as text in UTF-8 or UTF-16.")
	}
	return nil
}
