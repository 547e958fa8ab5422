package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

const deepest = 64 // brackets within brackets

// wrappers are the functions whose first argument is the whole graph.
var wrappers = []string{"array", "asarray", "matrix", "Matrix", "tensor", "EdgeView", "EdgeDataView", "MatrixForm", "AdjacencyGraph"}

var assignment = pattern(`^\s*[\w.\[\]]+\s*:?=`)

type valueKind uint8

const (
	scalar valueKind = iota
	list             // a call is a list with the function's name as its text
	object
)

// value is a piece of JSON, Python or Mathematica. Their lists differ only in
// brackets and quotes, and NumPy's in having no commas, so one parser reads all.
type value struct {
	word
	kind  valueKind
	key   string // in an object, or of a keyword argument
	items []value
	outer *outerValue
}

// outerValue is what is known of a value that stands in no other.
type outerValue struct {
	text  []byte
	order int // from a line above it
}

// isRow reports whether v is a list of numbers, which is one row of a table.
func (v value) isRow() bool {
	return v.kind == list && v.text == "" && len(v.items) > 0 && v.all(func(item value) bool { return item.kind == scalar && len(item.text) < 30 && item.isInteger() }) &&
		!v.isPackedMatrix()
}

// isPackedMatrix reports whether v is like ["011", "101", "110"].
func (v value) isPackedMatrix() bool {
	return len(v.items) > 1 && v.all(func(item value) bool { return item.kind == scalar && len(entries(item.text)) == len(v.items) }) && strings.IndexByte("0-", v.items[0].text[0]) >= 0
}

func (v value) all(holds func(value) bool) bool {
	return !slices.ContainsFunc(v.items, func(item value) bool { return !holds(item) })
}

type parser struct {
	lines  *lines
	line   line
	column int // bytes of the line that were read
	count  int // of values
}

// parseValues parses the value that starts on the next line, and any more that start on its last.
func (r *Reader) parseValues(order int) (values []value, err error) {
	p := parser{lines: &r.lines}
	if p.line, err = r.lines.next(); err != nil {
		return nil, err
	}
	p.column = len(assignment().Find(p.line.text))
	for p.skipInLine() {
		start, isObject := p.line.offset+p.column, p.rest()[0] == '{'
		v, err := p.value(0)
		if v.outer = (&outerValue{order: order}); isObject {
			v.outer.text = r.lines.store[start : p.line.offset+p.column]
		}
		if err != nil {
			r.record = v.outer.text
			return nil, err
		}
		values = append(values, v)
	}
	if len(values) == 0 {
		return nil, p.at().fault("a list should start here", adviceNote)
	}
	return values, nil
}

func (p *parser) rest() []byte { return p.line.text[p.column:] }
func (p *parser) at() place    { return p.line.at(p.column + 1) }

// skipInLine passes over separators and comments, and reports whether the line holds more.
func (p *parser) skipInLine() bool {
	for {
		rest := bytes.TrimLeft(p.rest(), blanks+",;\u00a0")
		if bytes.HasPrefix(rest, []byte("(*")) {
			_, rest, _ = bytes.Cut(rest, []byte("*)"))
			p.column = len(p.line.text) - len(rest)
			continue
		}
		if string(rest) == `\` || len(rest) > 0 && isComment(rest) {
			rest = nil
		}
		p.column = len(p.line.text) - len(rest)
		return len(rest) > 0
	}
}

// skip moves to the next thing inside the bracket that was opened at the given place.
func (p *parser) skip(opened place) error {
	for !p.skipInLine() {
		l, err := p.lines.next()
		if errors.Is(err, io.EOF) {
			return p.lines.end().fault(fmt.Sprintf("the input ends before the bracket of line %d, column %d is closed", opened.line, opened.column), adviceCut)
		} else if err != nil {
			return err
		}
		p.line, p.column = l, 0
	}
	return nil
}

func (p *parser) accept(marks ...string) bool {
	for _, mark := range marks {
		if bytes.HasPrefix(p.rest(), []byte(mark)) {
			p.column += len(mark)
			return true
		}
	}
	return false
}

func (p *parser) value(depth int) (v value, err error) {
	v.place = p.at()
	if p.count++; p.count > mostWords || depth > deepest {
		return v, v.fault(fmt.Sprintf("the brackets hold more than %d values or %d levels", mostWords, deepest), "Put each graph on a line of its own, with no brackets around them all.")
	}
	rest := p.rest()
	if rest[0] == '"' || rest[0] == '\'' {
		v.text, err = p.quoted()
		return v, err
	}
	length := 0
	for length < len(rest) && isWordByte(rest[length:]) {
		length++
	}
	v.text, p.column = string(rest[:length]), p.column+length
	switch opens := length < len(rest) && strings.IndexByte("[({", rest[length]) >= 0; {
	case v.text == "...":
		return v, v.shortened()
	case opens && (length == 0 || isLetter(rest[0])):
		return p.items(v, depth)
	case length == 0:
		return v, v.fault(fmt.Sprintf("%q cannot stand here", bytes.Runes(rest[:min(len(rest), 4)])[0]), "Correct the list. Edges must be undirected, and strings in plain quotes.")
	}
	return v, nil
}

func isWordByte(text []byte) bool {
	c := text[0]
	return isLetter(c) || isDigit(c) || c == '.' || c == '_' || c == '+' || c == '-' && !bytes.HasPrefix(text, []byte("->"))
}

// quoted reads a string. Of the escapes it undoes those that can stand for a character of graph6.
func (p *parser) quoted() (string, error) {
	rest, text := p.rest(), []byte(nil)
	for i := 1; i < len(rest); i++ {
		c := rest[i]
		if c == rest[0] {
			p.column += i + 1
			return string(text), nil
		}
		if c == '\\' && i+1 < len(rest) {
			i++
			var code rune
			if c = rest[i]; c == 'n' || c == 'r' || c == 't' {
				c = ' '
			} else if _, err := fmt.Sscanf(string(rest[i:min(i+5, len(rest))]), "u%4x", &code); err == nil && i+4 < len(rest) {
				text, i = append(text, string(code)...), i+4
				continue
			}
		}
		text = append(text, c)
	}
	at := p.at()
	p.column = len(p.line.text)
	return "", at.fault("this string has no closing quote", adviceCut)
}

// items reads from an opening bracket to its partner.
func (p *parser) items(v value, depth int) (value, error) {
	opened, closing := p.at(), map[byte]string{'[': "]", '(': ")", '{': "}"}[p.rest()[0]]
	v.kind = list
	for p.column++; ; {
		if err := p.skip(opened); err != nil {
			return v, err
		}
		if p.accept(closing) {
			return v.unwrapped(), nil
		}
		item, keyed, err := p.item(opened, depth+1)
		if err != nil {
			return v, err
		}
		if keyed && len(v.items) == 0 && v.text == "" {
			v.kind = object
		}
		if keyed != (v.kind == object) && v.text == "" {
			return v, item.fault("only some of the items in these brackets have keys", "Correct the list.")
		}
		v.items = append(v.items, item)
	}
}

// item reads a value, a key with its value, or the two ends of an edge in Mathematica.
func (p *parser) item(opened place, depth int) (item value, keyed bool, err error) {
	first, err := p.value(depth)
	if err == nil {
		err = p.skip(opened)
	}
	if err != nil || first.kind != scalar {
		return first, false, err
	}
	isOption := first.text != "" && isLetter(first.text[0]) && len(first.text) > 3
	if keyed = p.accept(":", "=") || isOption && p.accept("->"); !keyed && !p.accept("<->", `\[UndirectedEdge]`, "\uf3d4") {
		return first, false, nil
	}
	if err := p.skip(opened); err != nil {
		return first, false, err
	}
	second, err := p.value(depth)
	if !keyed {
		return value{word: word{place: first.place}, kind: list, items: []value{first, second}}, false, err
	}
	second.key = first.text
	return second, true, err
}

// unwrapped returns what a call stands for, if it is one that changes nothing.
func (v value) unwrapped() value {
	name := v.text[strings.LastIndexByte(v.text, '.')+1:]
	switch {
	case name == "UndirectedEdge":
		v.text = ""
	case name != "" && len(v.items) > 0 && (slices.Contains(wrappers, name) || strings.HasPrefix(name, "int")):
		return v.items[0]
	}
	return v
}
