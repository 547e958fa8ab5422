// Package proof checks the proofs of impossibility that package encode writes.
//
// A proof holds a question, clauses and an LRAT refutation of them. The checker
// shares no code with the encoder or the solver. It works out from the question
// alone that every clause is justified, and then replays the refutation. What it
// takes from mathematics, and not from the file, it lists as lemmas.
package proof

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/ramseysat/ramseysat/internal/question"
)

const firstLine = "ramseysat-proof 1"

// ErrNotAProof means that the input does not start as a proof of a known format does.
var ErrNotAProof = errors.New(`it does not start with "` + firstLine + `"`)

// RefusedError says where and why a proof does not hold.
type RefusedError struct {
	Line  int
	Cause error
}

func (e *RefusedError) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Cause) }

// Proof is a proof that has been checked.
type Proof struct {
	// Problem is what has no solution, an encode.Problem. Its method Impossibility says that in words.
	Problem question.Question
	// Lemmas are the facts that the proof rests on, besides the definition of a witness, in words.
	Lemmas         []string
	Clauses, Steps int

	refutation *refutation
}

// Checker reads the proofs of a file, one after another.
type Checker struct {
	scanner *bufio.Scanner
	line    int
}

// NewChecker returns a Checker of in.
func NewChecker(in io.Reader) *Checker {
	scanner := bufio.NewScanner(in)
	scanner.Buffer(nil, 256<<20)
	return &Checker{scanner: scanner}
}

// Next checks the next proof. The error is a [*RefusedError] if that does not
// hold, io.EOF after the last one, and otherwise [ErrNotAProof] or that of ctx or the reader.
func (c *Checker) Next(ctx context.Context) (*Proof, error) {
	text, err := c.read(ctx)
	if err != nil {
		return nil, err
	}
	if text != firstLine {
		return nil, fmt.Errorf("line %d: %w", c.line, ErrNotAProof)
	}
	var state reading
	for {
		text, err := c.read(ctx)
		if errors.Is(err, io.EOF) {
			return nil, &RefusedError{Line: c.line, Cause: errors.New("the proof is cut short")}
		} else if err != nil {
			return nil, err
		}
		if p, err := state.take(text); err != nil {
			return nil, &RefusedError{Line: c.line, Cause: err}
		} else if p != nil {
			return p, nil
		}
	}
}

func (c *Checker) read(ctx context.Context) (string, error) {
	for ctx.Err() == nil && c.scanner.Scan() {
		c.line++
		if text := strings.TrimSpace(c.scanner.Text()); text != "" {
			return text, nil
		}
	}
	for _, err := range []error{ctx.Err(), c.scanner.Err()} {
		if err != nil {
			return "", err
		}
	}
	return "", io.EOF
}

// reading is the state within one proof.
type reading struct {
	axioms     *axioms
	refutation refutation
	inSteps    bool
}

// take handles a line, and returns the proof at its last.
func (r *reading) take(text string) (*Proof, error) {
	word, rest, _ := strings.Cut(text, " ")
	switch {
	case r.axioms == nil && word == "question":
		var q question.Question
		err := json.Unmarshal([]byte(rest), &q)
		if err == nil {
			r.axioms, err = newAxioms(q)
		}
		return nil, err
	case r.axioms == nil:
		return nil, errors.New("the question must come first")
	case text == "end" && r.refutation.complete:
		f := &r.refutation
		return &Proof{Problem: r.axioms.Question, Lemmas: r.axioms.statements, Clauses: f.given, Steps: len(f.clauses) - f.given, refutation: f}, nil
	case text == "end":
		return nil, errors.New("the refutation does not reach the empty clause")
	case r.inSteps:
		return nil, r.refutation.step(text)
	case text == "lrat":
		r.inSteps = true
		return nil, nil
	case word == "lemma":
		return nil, r.axioms.addLemma(strings.Fields(rest))
	case word == "define":
		return nil, r.axioms.define(strings.Fields(rest))
	case word == "clause":
		clause, reason, err := untilZero(strings.Fields(rest))
		if err == nil {
			err = r.axioms.justify(clause, reason)
		}
		if err == nil {
			r.refutation.give(clause)
		}
		return nil, err
	}
	return nil, fmt.Errorf("%.20q starts no line of a proof", word)
}

// mostNumber bounds every number in a proof, and so the memory that one can claim.
const mostNumber = 1 << 28

func numbers(words []string) ([]int, error) {
	list := make([]int, len(words))
	for i, word := range words {
		var err error
		if list[i], err = strconv.Atoi(word); err != nil || list[i] > mostNumber || list[i] < -mostNumber {
			return nil, fmt.Errorf("%.20q is not a number in range", word)
		}
	}
	return list, nil
}

// untilZero returns the numbers before the first "0", and the words after it.
func untilZero(words []string) (list []int, rest []string, err error) {
	for i, word := range words {
		if word == "0" {
			if list, err = numbers(words[:i]); err == nil && slices.Contains(list, 0) {
				err = errors.New("a list holds a zero")
			}
			return list, words[i+1:], err
		}
	}
	return nil, nil, errors.New("a list does not end with 0")
}
