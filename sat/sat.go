// Package sat solves propositional formulas, with an embedded CDCL solver or
// with any DIMACS solver as a child process.
//
// Literals are DIMACS integers: variable v ≥ 1 is v, and its negation -v. A
// variable exists from its first use. No solver is safe for concurrent use.
package sat

import "context"

// Status is a solver's answer.
type Status int

// The answers.
const (
	Unknown Status = iota // the context or the budget ended first
	Satisfiable
	Unsatisfiable
)

// String returns "unknown", "satisfiable" or "unsatisfiable".
func (s Status) String() string {
	return [...]string{Unknown: "unknown", Satisfiable: "satisfiable", Unsatisfiable: "unsatisfiable"}[s]
}

// Solver is an incremental SAT solver.
type Solver interface {
	// AddClause adds a clause for good. A literal 0 is a programming error and panics.
	AddClause(literals ...int)
	// Solve decides the clauses, with the assumed literals true for this call only.
	Solve(ctx context.Context, assumptions ...int) (Status, error)
	// Value returns a variable's value in the model, after Satisfiable.
	Value(variable int) bool
	// Failed returns, after Unsatisfiable, assumptions that the clauses refute together.
	Failed() []int
	// Conflicts returns those of all calls so far, or -1 if the solver does not tell.
	Conflicts() int64
}

// Embedded is the name of the [CDCL] solver.
const Embedded = "embedded"

// New returns the embedded solver for "" or [Embedded], and otherwise what [NewExternal] does.
func New(name string) (Solver, error) {
	if name == "" || name == Embedded {
		return NewCDCL(), nil
	}
	external, err := NewExternal(name)
	if err != nil {
		return nil, err
	}
	return external, nil
}
