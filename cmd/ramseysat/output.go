package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"

	"github.com/ramseysat/ramseysat/bounds"
	"github.com/ramseysat/ramseysat/graph"
	"github.com/ramseysat/ramseysat/verify"
)

// resultJSON holds the fields that every result has under --json.
type resultJSON struct {
	R      int    `json:"r"`
	S      int    `json:"s"`
	Order  int    `json:"order"`
	Status string `json:"status"`
	Graph6 string `json:"graph6"`

	// These two are there for a witness in a cell that has a published bound.
	Published int    `json:"published,omitempty"`
	Standing  string `json:"standing,omitempty"`
}

// score fills in how a witness of r.Order vertices compares with the published bound.
func (r *resultJSON) score() {
	if b, ok := bounds.Lookup(graph.Cell{R: r.R, S: r.S}); ok {
		r.Published, r.Standing = b.Lower, standing(r.Order, b)
	}
}

func standing(order int, b bounds.Bound) string {
	switch {
	case order+1 < b.Lower:
		return "below"
	case order+1 > b.Lower:
		return "past"
	}
	return "at"
}

func printJSON[T findingJSON | verdictJSON | boundJSON | measurementJSON](to io.Writer, value T) error {
	encoder := json.NewEncoder(to)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

func vertices(n int) string {
	if n == 1 {
		return "1 vertex"
	}
	return strconv.Itoa(n) + " vertices"
}

// proves returns what a witness shows, as "138 vertices, so R(4,13) ≥ 139".
func proves(cell graph.Cell, order int) string {
	return vertices(order) + ", so R" + cell.String() + " ≥ " + strconv.Itoa(order+1)
}

// comparison returns how a witness compares with the published bound, as the end of a sentence.
func comparison(cell graph.Cell, order int) string {
	b, ok := bounds.Lookup(cell)
	if !ok {
		return "no published bound for this cell is in the table"
	}
	if b.Lower == b.Upper && order+1 == b.Lower {
		return "at the published bound, which is exact"
	}
	return fmt.Sprintf("%s the published bound of %d", standing(order, b), b.Lower)
}

func describeViolation(v *verify.Violation) string {
	kind := "an independent set"
	if v.Clique {
		kind = "a clique"
	}
	list := fmt.Sprint(v.Vertices)
	return fmt.Sprintf("vertices %s (counting from 0) are %s of %d", list[1:len(list)-1], kind, len(v.Vertices))
}

// replacement is a file that takes the place of another only once it is complete.
type replacement struct {
	*os.File
	path string
}

func newReplacement(path string) (*replacement, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("cannot write %s: it is not a regular file", path)
	}
	file, err := os.CreateTemp(filepath.Dir(path), "."+filepath.Base(path)+".*")
	if err != nil {
		return nil, fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	return &replacement{File: file, path: path}, nil
}

func (r *replacement) commit() error {
	err := errors.Join(r.Chmod(0o644), r.Sync(), r.Close())
	if err == nil {
		err = os.Rename(r.Name(), r.path)
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", r.path, err)
	}
	return nil
}

// discard removes the file unless it was committed.
func (r *replacement) discard() {
	_ = r.Close() // after a commit both of these fail, harmlessly
	_ = os.Remove(r.Name())
}
