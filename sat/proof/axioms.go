package proof

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ramseysat/ramseysat/internal/question"
)

// axioms decides which clauses a question justifies.
//
// The argument is this. Suppose that the question has a solution, and take the one
// whose variables are lexicographically least. Give each auxiliary variable the
// value that its definition states. Then every justified clause is true.
type axioms struct {
	question.Question
	order       int
	fixed       map[int]bool // by class: whether it is edges
	variable    map[int]int  // by class, for the others
	first       [][2]int     // each variable's first pair, from index 1
	lemmas      map[int]lemma
	definitions map[int]definition
	statements  []string
}

// lemma is a constraint that justifies some clauses.
type lemma interface {
	// implies takes the clause's literals apart: those of classes, and the
	// definitions of the auxiliary variables that are negated and that are not.
	implies(literals []int, negated, plain []definition) bool
}

type definition struct{ lemma, start, end, count int }

func newAxioms(q question.Question) (*axioms, error) {
	a := &axioms{
		Question: q, order: q.Space.Order(), fixed: map[int]bool{}, variable: map[int]int{}, first: make([][2]int, 1),
		lemmas: map[int]lemma{}, definitions: map[int]definition{},
	}
	for pair := range q.FixedPairs {
		class := q.Space.Class(pair.U, pair.V)
		if edge, known := a.fixed[class]; known && edge != pair.Edge {
			return nil, errors.New("the question fixes a class both ways")
		}
		a.fixed[class] = pair.Edge
	}
	for u := range a.order {
		for v := u + 1; v < a.order; v++ {
			class := q.Space.Class(u, v)
			if _, isFixed := a.fixed[class]; !isFixed && a.variable[class] == 0 {
				a.variable[class] = len(a.first)
				a.first = append(a.first, [2]int{u, v})
			}
		}
	}
	return a, nil
}

// says returns the literal for "the pair is an edge", or for "it is none" if edge
// is false. For a fixed pair it returns 0, and whether that statement holds.
func (a *axioms) says(u, v int, edge bool) (literal int, holds bool) {
	class := a.Space.Class(u, v)
	if value, isFixed := a.fixed[class]; isFixed {
		return 0, value == edge
	}
	if edge {
		return a.variable[class], false
	}
	return -a.variable[class], false
}

func (a *axioms) isVertex(v int) bool { return 0 <= v && v < a.order }

func (a *axioms) addLemma(words []string) error {
	if len(words) < 2 {
		return errors.New("a lemma needs a number and a name")
	}
	name := words[1]
	list, err := numbers(slices.Delete(words, 1, 2))
	if err != nil {
		return err
	}
	id, arguments := list[0], list[1:]
	var (
		l         lemma
		statement string
	)
	switch {
	case a.lemmas[id] != nil:
		err = fmt.Errorf("lemma %d is stated twice", id)
	case (name == "degree" || name == "codegree") && len(arguments) == 2 && a.isVertex(arguments[0]):
		l, statement, err = a.degreeLemma(name == "degree", arguments[0], arguments[1])
	case name == "flips" && len(arguments) == 0 && a.Near != nil:
		l = a.flipsLemma()
	case name == "swap" && len(arguments) == 2 && a.isVertex(arguments[0]) && a.isVertex(arguments[1]):
		image := a.identity()
		image[arguments[0]], image[arguments[1]] = arguments[1], arguments[0]
		l, err = a.symmetryLemma(image)
		statement = "symmetry: swapping two interchangeable vertices keeps a solution, so the least labelling is enough"
	case name == "multiply" && len(arguments) == 1 && a.isVertex(arguments[0]):
		image := a.identity()
		for v := range image {
			image[v] = v * arguments[0] % a.order
		}
		l, err = a.symmetryLemma(image)
		statement = "symmetry: multiplying the vertices by a unit keeps a solution, so the least labelling is enough"
	default:
		err = fmt.Errorf("there is no lemma %.20q with these numbers", name)
	}
	if err != nil {
		return err
	}
	if a.lemmas[id] = l; statement != "" && !slices.Contains(a.statements, statement) {
		a.statements = append(a.statements, statement)
	}
	return nil
}

func (a *axioms) identity() []int {
	image := make([]int, a.order)
	for v := range image {
		image[v] = v
	}
	return image
}

func (a *axioms) define(words []string) error {
	n, err := numbers(words)
	if err != nil {
		return err
	}
	if len(n) != 5 || slices.Min(n) < 0 || n[2] > n[3] || a.lemmas[n[1]] == nil {
		return errors.New("a definition needs a variable, a lemma, a start, an end and a count")
	}
	if _, known := a.definitions[n[0]]; known || n[0] < len(a.first) {
		return fmt.Errorf("variable %d has a meaning already", n[0])
	}
	a.definitions[n[0]] = definition{lemma: n[1], start: n[2], end: n[3], count: n[4]}
	return nil
}

func (a *axioms) justify(clause []int, reason []string) error {
	if len(reason) == 0 {
		return errors.New("the clause has no reason")
	}
	arguments, err := numbers(reason[1:])
	switch {
	case err != nil:
		return err
	case reason[0] == "clique":
		return a.forbids(clause, arguments, a.Cell.R, true)
	case reason[0] == "independent":
		return a.forbids(clause, arguments, a.Cell.S, false)
	case reason[0] != "lemma" || len(arguments) != 1 || a.lemmas[arguments[0]] == nil:
		return errors.New("the clause's reason is no clique, independent set or stated lemma")
	}
	var (
		literals       []int
		negated, plain []definition
	)
	for _, l := range clause {
		switch d, defined := a.definitions[max(l, -l)]; {
		case max(l, -l) < len(a.first):
			literals = append(literals, l)
		case !defined || d.lemma != arguments[0]:
			return fmt.Errorf("variable %d is not defined for lemma %d", max(l, -l), arguments[0])
		case l < 0:
			negated = append(negated, d)
		default:
			plain = append(plain, d)
		}
	}
	if !a.lemmas[arguments[0]].implies(literals, negated, plain) {
		return fmt.Errorf("lemma %d does not imply the clause", arguments[0])
	}
	return nil
}

// forbids checks that the clause is false only where the vertices are a violation.
func (a *axioms) forbids(clause, vertices []int, size int, clique bool) error {
	if len(vertices) != size {
		return fmt.Errorf("the set has %d vertices, not %d", len(vertices), size)
	}
	for i, u := range vertices {
		if !a.isVertex(u) || slices.Contains(vertices[:i], u) {
			return fmt.Errorf("vertex %d is out of range or repeated", u)
		}
		for _, v := range vertices[:i] {
			if escape, holds := a.says(u, v, !clique); holds || escape != 0 && !slices.Contains(clause, escape) {
				return fmt.Errorf("the clause does not allow for the pair %d, %d", v, u)
			}
		}
	}
	return nil
}
