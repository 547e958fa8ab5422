package proof

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"
)

// refutation checks LRAT steps that follow by unit propagation, numbered without gaps.
type refutation struct {
	clauses   [][]int32 // clause i is at i-1
	hints     [][]int32 // of the steps
	given     int
	variables int
	complete  bool

	value []int8 // by variable; all 0 between steps
	set   []int32
}

func narrow(list []int) []int32 {
	out := make([]int32, len(list))
	for i, n := range list {
		out[i] = int32(n)
	}
	return out
}

func (r *refutation) give(clause []int) {
	for _, l := range clause {
		r.variables = max(r.variables, l, -l)
	}
	r.clauses = append(r.clauses, narrow(clause))
	r.given++
}

func (r *refutation) valueOf(l int32) int8 {
	if l < 0 {
		return -r.value[-l]
	}
	return r.value[l]
}

func (r *refutation) makeTrue(l int32) {
	if r.set = append(r.set, max(l, -l)); l < 0 {
		r.value[-l] = -1
	} else {
		r.value[l] = 1
	}
}

func (r *refutation) step(text string) error {
	head, rest, err := untilZero(strings.Fields(text))
	if err != nil {
		return err
	}
	hints, rest, err := untilZero(rest)
	switch {
	case err != nil:
		return err
	case len(rest) > 0:
		return errors.New("the step goes on after its hints")
	case len(head) == 0 || head[0] != len(r.clauses)+1:
		return fmt.Errorf("the next step must have the number %d", len(r.clauses)+1)
	}
	clause := narrow(head[1:])
	if err := r.follows(clause, hints); err != nil {
		return fmt.Errorf("step %d does not follow: %w", head[0], err)
	}
	r.clauses, r.hints = append(r.clauses, clause), append(r.hints, narrow(hints))
	r.complete = r.complete || len(clause) == 0
	return nil
}

// follows makes the clause false. Each hint must then force a literal, until one is false.
func (r *refutation) follows(clause []int32, hints []int) error {
	if r.value == nil {
		r.value = make([]int8, r.variables+1)
	}
	defer func() {
		for _, v := range r.set {
			r.value[v] = 0
		}
		r.set = r.set[:0]
	}()
	for _, l := range clause {
		if int(max(l, -l)) > r.variables || r.valueOf(l) > 0 {
			return fmt.Errorf("the literal %d is unknown, or stands with its negation", l)
		}
		r.makeTrue(-l)
	}
	for _, hint := range hints {
		if hint < 1 || hint > len(r.clauses) {
			return fmt.Errorf("there is no clause %d yet", hint)
		}
		var forced int32
		for _, l := range r.clauses[hint-1] {
			switch value := r.valueOf(l); {
			case value > 0 || value == 0 && forced != 0 && forced != l:
				return fmt.Errorf("clause %d forces nothing", hint)
			case value == 0:
				forced = l
			}
		}
		if forced == 0 {
			return nil
		}
		r.makeTrue(forced)
	}
	return errors.New("the hints end with no conflict")
}

func spaced(list []int32) string {
	if len(list) == 0 {
		return "0"
	}
	return strings.Trim(fmt.Sprint(list), "[]") + " 0"
}

func writeLines(to io.Writer, header string, count int, line func(i int) string) error {
	out := bufio.NewWriter(to)
	_, err := out.WriteString(header)
	for i := 0; i < count && err == nil; i++ {
		_, err = out.WriteString(line(i) + "\n")
	}
	if err != nil {
		return err
	}
	return out.Flush()
}

// WriteDIMACS writes the proof's clauses, for another checker.
func (p *Proof) WriteDIMACS(to io.Writer) error {
	r := p.refutation
	return writeLines(to, fmt.Sprintf("p cnf %d %d\n", r.variables, r.given), r.given, func(i int) string { return spaced(r.clauses[i]) })
}

// WriteLRAT writes the refutation of those clauses.
func (p *Proof) WriteLRAT(to io.Writer) error {
	r := p.refutation
	return writeLines(to, "", len(r.hints), func(i int) string {
		return fmt.Sprint(r.given+i+1, " ", spaced(r.clauses[r.given+i]), " ", spaced(r.hints[i]))
	})
}
