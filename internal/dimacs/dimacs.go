// Package dimacs holds formulas in the DIMACS format, and reads what solvers answer.
package dimacs

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// mostVariables bounds the memory that a solver's answer can claim.
const mostVariables = 1 << 28

// Formula is a list of clauses.
type Formula struct {
	Variables int
	literals  []int32
	ends      []int
}

// Add appends a clause.
func (f *Formula) Add(literals ...int) {
	for _, l := range literals {
		if l == 0 {
			panic("sat: literal 0")
		}
		f.Variables = max(f.Variables, l, -l)
		f.literals = append(f.literals, int32(l))
	}
	f.ends = append(f.ends, len(f.literals))
}

// Len returns the number of clauses.
func (f *Formula) Len() int { return len(f.ends) }

// Clause appends the literals of clause i to list.
func (f *Formula) Clause(list []int, i int) []int {
	start := 0
	if i > 0 {
		start = f.ends[i-1]
	}
	for _, l := range f.literals[start:f.ends[i]] {
		list = append(list, int(l))
	}
	return list
}

// AppendClause appends the literals and the closing 0 to text.
func AppendClause(text []byte, literals []int) []byte {
	for _, l := range literals {
		text = append(strconv.AppendInt(text, int64(l), 10), ' ')
	}
	return append(text, '0')
}

// Write writes the header and the clauses, and then a unit clause for each assumption.
func (f *Formula) Write(to io.Writer, assumptions ...int) error {
	variables := f.Variables
	for _, a := range assumptions {
		variables = max(variables, a, -a)
	}
	out := bufio.NewWriterSize(to, 1<<16)
	_, err := fmt.Fprintf(out, "p cnf %d %d\n", variables, f.Len()+len(assumptions))
	var clause []int
	for i := 0; i < f.Len()+len(assumptions) && err == nil; i++ {
		if i < f.Len() {
			clause = f.Clause(clause[:0], i)
		} else {
			clause = append(clause[:0], assumptions[i-f.Len()])
		}
		_, err = out.Write(append(AppendClause(out.AvailableBuffer(), clause), '\n'))
	}
	if err != nil {
		return err
	}
	return out.Flush()
}

// Answer is what a solver printed. With neither of the first two set, it gave up.
type Answer struct {
	Satisfiable, Unsatisfiable bool
	Answered                   bool  // it has an answer line, if only "s UNKNOWN"
	Conflicts                  int64 // -1 if it does not say
	values                     []int8
}

// Holds reports whether the model makes a literal true. A variable that it does not list is false.
func (a *Answer) Holds(literal int) bool {
	v := max(literal, -literal)
	return (v < len(a.values) && a.values[v] > 0) == (literal > 0)
}

// ReadAnswer reads a solver's output in the format of the SAT competitions, or MiniSat's result file.
func ReadAnswer(from io.Reader) (*Answer, error) {
	conflicts := regexp.MustCompile(`^(?:c )?conflicts\s*:\s*(\d+)`)
	a, scanner := &Answer{Conflicts: -1}, bufio.NewScanner(from)
	scanner.Buffer(nil, 1<<28)
	bare, closed := false, false // bare: the model follows with no "v", as MiniSat writes it
	for line := 1; scanner.Scan(); line++ {
		text := strings.TrimSpace(scanner.Text())
		var err error
		switch {
		case text == "s SATISFIABLE" || text == "SAT":
			a.Satisfiable, a.Answered, bare = true, true, text == "SAT"
		case text == "s UNSATISFIABLE" || text == "UNSAT":
			a.Unsatisfiable, a.Answered = true, true
		case slices.Contains([]string{"s UNKNOWN", "s INDETERMINATE", "INDET"}, text):
			a.Answered = true
		case strings.HasPrefix(text, "v ") || bare && !closed && text != "":
			closed, err = a.takeValues(strings.TrimPrefix(text, "v "))
		default:
			if match := conflicts.FindStringSubmatch(text); match != nil {
				a.Conflicts, _ = strconv.ParseInt(match[1], 10, 64) // too many digits give the largest number
			}
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", line, err)
		}
	}
	switch {
	case scanner.Err() != nil:
		return nil, scanner.Err()
	case a.Satisfiable && a.Unsatisfiable:
		return nil, errors.New("it says both satisfiable and unsatisfiable")
	case a.Satisfiable && !closed:
		return nil, errors.New("it says satisfiable, but the model is missing or does not end with 0")
	}
	return a, nil
}

func (a *Answer) takeValues(text string) (closed bool, err error) {
	for word := range strings.FieldsSeq(text) {
		l, err := strconv.Atoi(word)
		if err != nil || l > mostVariables || l < -mostVariables {
			return false, fmt.Errorf("%.20q is not a literal", word)
		}
		v, sign := max(l, -l), int8(max(-1, min(1, l)))
		a.values = append(a.values, make([]int8, max(0, v+1-len(a.values)))...)
		if a.values[v] == -sign && l != 0 {
			return false, fmt.Errorf("variable %d is both true and false", v)
		}
		a.values[v], closed = sign, l == 0
	}
	return closed, nil
}
