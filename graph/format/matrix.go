package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/ramseysat/ramseysat/graph"
)

const separators = blanks + `,;"`

// startsMatrix tells a matrix from graph6, which has no digits or spaces but
// starts with a bracket on 28 vertices.
func startsMatrix(text []byte) bool {
	text = bytes.TrimPrefix(text, []byte("array("))
	text = bytes.TrimLeft(text, "["+separators)
	return len(text) == 0 || text[0] == '-' || '0' <= text[0] && text[0] <= '9'
}

// matrix collects the entries of an adjacency matrix and checks each as it comes.
type matrix struct {
	*Reader
	order   int    // 0 until the first row, or a line with the order, tells it
	entries []bool // row by row
	rows    int    // complete ones
	depth   int    // of brackets
}

// readMatrix reads the matrix that starts on the current line. In brackets, as
// NumPy and Python print it, a row may wrap; otherwise a row is a line.
func (r *Reader) readMatrix(text []byte) (*graph.Graph, error) {
	m := &matrix{Reader: r}
	if !m.takeOrder(text) {
		r.unread = true
	} else if err := graph.CheckOrder(m.order); err != nil {
		return nil, r.fault(0, err.Error())
	}
	for m.rows == 0 || m.rows < m.order || m.depth > 0 {
		text, err := r.nextLine()
		switch {
		case errors.Is(err, io.EOF) && m.rows > 0 && m.rows == m.order:
			return nil, r.fault(0, "the input ends before the matrix's last ]")
		case errors.Is(err, io.EOF):
			return nil, r.fault(0, fmt.Sprintf("the input ends after %d of the matrix's %d rows", m.rows, max(m.order, len(m.entries)/(m.rows+1))))
		case err != nil:
			return nil, err
		}
		if err := m.takeLine(text); err != nil {
			return nil, err
		}
	}
	if err := m.checkEnd(); err != nil {
		return nil, err
	}
	return graph.FromFunc(m.order, func(u, v int) bool { return m.entries[u*m.order+v] }), nil
}

// takeOrder reads a line that holds only the order. A first row with no
// separators is no such line: it starts with the 0 or - of the diagonal.
func (m *matrix) takeOrder(text []byte) bool {
	text = bytes.Trim(text, separators)
	order, err := strconv.Atoi(string(text))
	if err != nil || text[0] == '0' || text[0] == '-' || len(text) > 4 && isPacked(text) {
		return false
	}
	m.order = order
	return true
}

// checkEnd refuses a further row directly below a complete matrix, which would
// otherwise be noticed only after the graph was handed out.
func (m *matrix) checkEnd() error {
	last := m.line
	text, err := m.nextLine()
	if err != nil {
		if errors.Is(err, io.EOF) {
			return nil
		}
		return err
	}
	m.unread = true
	if text = bytes.Trim(text, blanks); m.line == last+1 && startsMatrix(text) && !bytes.Contains(text, []byte("[[")) && !new(matrix).takeOrder(text) {
		return m.fault(0, fmt.Sprintf("the matrix has %d columns but more rows; put a blank line between matrices", m.order))
	}
	return nil
}

func (m *matrix) takeLine(text []byte) error {
	for i := 0; i < len(text) && text[i] != '#'; i++ {
		var err error
		switch c := text[i]; {
		case bytes.IndexByte([]byte(separators), c) >= 0:
		case m.depth == 0 && bytes.HasPrefix(text[i:], []byte("array(")):
			i += len("array")
		case m.depth == 0 && m.rows > 0 && (c == ')' || bytes.HasPrefix(text[i:], []byte("dtype="))):
			return nil // the end of NumPy's repr
		case c == '[':
			m.depth++
		case c == ']' && m.depth == 0:
			err = m.fault(i+1, "this ] closes nothing")
		case c == ']':
			m.depth--
			err = m.endRow()
		default:
			length := bytes.IndexAny(text[i:], separators+"[]#")
			if length < 0 {
				length = len(text) - i
			}
			err = m.takeWord(text[i:i+length], i+1)
			i += length - 1
		}
		if err != nil {
			return err
		}
	}
	if m.depth == 0 {
		return m.endRow()
	}
	return nil
}

func isPacked(word []byte) bool { return len(bytes.Trim(word, "01-")) == 0 }

// takeWord reads one number, or a run of entries with nothing between them.
func (m *matrix) takeWord(word []byte, column int) error {
	if isPacked(word) && (string(word) != "-1" || len(m.entries) == 0 && column == 1) {
		for i, c := range word {
			if err := m.takeEntry(c, column+i); err != nil {
				return err
			}
		}
		return nil
	}
	switch value, err := strconv.ParseFloat(string(word), 64); {
	case err == nil && (value == 0 || value == 1):
		return m.takeEntry('0'+byte(value), column)
	case string(word) == "...":
		return m.fault(column, `NumPy shortened this matrix with "..."; print it again after numpy.set_printoptions(threshold=sys.maxsize)`)
	}
	if at := len(word) - len(bytes.TrimLeft(word, "01")); at > 1 {
		word, column = word[at:at+1], column+at
	}
	return m.fault(column, fmt.Sprintf("a matrix entry must be 0 or 1, not %.20q", word))
}

func (m *matrix) takeEntry(c byte, column int) error {
	u, v := m.rows, len(m.entries)-m.rows*m.order
	switch {
	case m.order == 0 && v == graph.MaxOrder:
		return m.fault(column, fmt.Sprintf("the first row goes past the limit of %d vertices", graph.MaxOrder))
	case m.order > 0 && u == m.order:
		return m.fault(column, fmt.Sprintf("the matrix has %d columns but more rows", m.order))
	case m.order > 0 && v == m.order:
		return m.fault(column, fmt.Sprintf("the row of vertex %d has more than %d entries", u, m.order))
	case u == v && c == '1':
		return m.fault(column, fmt.Sprintf("vertex %d has a loop: the diagonal must be 0", v))
	case u != v && c == '-':
		return m.fault(column, "- may stand only on the diagonal")
	case v < u && m.entries[v*m.order+u] != (c == '1'):
		return m.fault(column, fmt.Sprintf("the matrix is not symmetric: entry (%d,%d) is %c but entry (%d,%d) is %c, counting from 0", u, v, c, v, u, c^1))
	}
	m.entries = append(m.entries, c == '1')
	return nil
}

func (m *matrix) endRow() error {
	switch length := len(m.entries) - m.rows*m.order; {
	case length == 0:
		return nil
	case m.order == 0:
		m.order = length
	case length != m.order:
		return m.fault(0, fmt.Sprintf("the row of vertex %d has %d entries, not %d", m.rows, length, m.order))
	}
	m.rows++
	return nil
}
