package sat

import (
	"bufio"
	"errors"
	"io"
	"strconv"
)

// proofLog holds every clause's derivation, so that the refutation can be trimmed to what it uses.
type proofLog struct {
	// Clause id has its record at starts[id]: the number of literals, the literals,
	// and then the hints. An added clause has an empty record. Ids start at 1.
	starts []uint32
	words  []uint32
	units  map[int]uint32 // by variable: the clause that fixes it at level 0
	last   uint32         // the empty clause
}

// KeepProof makes the solver record how it derives clauses, in memory. It must
// come before the first clause.
func (s *CDCL) KeepProof() { s.proof = &proofLog{starts: []uint32{0, 0}, units: map[int]uint32{}} }

func (p *proofLog) full() bool { return p != nil && len(p.words) > mostWords }

// added closes the record of a clause, and returns its id.
func (p *proofLog) added() uint32 {
	if p == nil {
		return 0
	}
	p.starts = append(p.starts, uint32(len(p.words)))
	return uint32(len(p.starts) - 2)
}

func (p *proofLog) record(id int) []uint32 { return p.words[p.starts[id]:p.starts[id+1]] }

func (p *proofLog) hints(id int) []uint32 {
	if record := p.record(id); len(record) > 0 {
		return record[1+record[0]:]
	}
	return nil
}

func (s *CDCL) logUnit(l literal, reason ref) {
	id := uint32(s.arena[reason+wordID])
	if s.arena[reason+wordSize] > 1 {
		id = s.logDerived([]literal{l}, reason)
	}
	s.proof.units[l.variable()] = id
}

// logDerived records a clause whose negation propagates, by the reasons now on the trail, until conflict is false.
func (s *CDCL) logDerived(literals []literal, conflict ref) uint32 {
	p := s.proof
	p.words = append(p.words, uint32(len(literals)))
	for _, l := range literals {
		p.words = append(p.words, uint32(l))
		s.analysis.mark(l.variable(), logged)
	}
	s.logHints(conflict)
	s.analysis.clear()
	return p.added()
}

// logHints appends c, after the clauses that make its literals false.
func (s *CDCL) logHints(c ref) {
	for _, l := range s.literals(c) {
		if v := l.variable(); s.analysis.marks[v] == 0 {
			s.analysis.mark(v, logged)
			if s.variables[v].level == 0 {
				s.proof.words = append(s.proof.words, s.proof.units[v])
			} else {
				s.logHints(s.variables[v].reason)
			}
		}
	}
	s.proof.words = append(s.proof.words, uint32(s.arena[c+wordID]))
}

// Refutation is a proof that some of the added clauses contradict each other.
type Refutation struct {
	// Used lists those clauses, as indices into the calls of AddClause, in increasing order.
	Used []int

	log    *proofLog
	number []uint32 // by id, in the output; 0 if it is not used
}

// Refutation returns the proof, after [CDCL.KeepProof] and an answer of Unsatisfiable with no failed assumption.
func (s *CDCL) Refutation() (*Refutation, error) {
	if s.proof == nil || !s.refuted {
		return nil, errors.New("the solver holds no refutation")
	}
	p := s.proof
	r := &Refutation{log: p, number: make([]uint32, p.last+1)}
	r.number[p.last] = 1
	for id := int(p.last); id > 0; id-- {
		for _, hint := range p.hints(id) {
			r.number[hint] |= r.number[id]
		}
	}
	added, derived := 0, []int(nil)
	for id := 1; id <= int(p.last); id++ {
		isAdded := len(p.record(id)) == 0
		if r.number[id] != 0 && isAdded {
			r.Used = append(r.Used, added)
			r.number[id] = uint32(len(r.Used))
		} else if r.number[id] != 0 {
			derived = append(derived, id)
		}
		if isAdded {
			added++
		}
	}
	for i, id := range derived {
		r.number[id] = uint32(len(r.Used) + 1 + i)
	}
	return r, nil
}

// WriteLRAT writes the steps in the LRAT format. The clauses of Used are numbered from 1, in their order.
func (r *Refutation) WriteLRAT(to io.Writer) error {
	out := bufio.NewWriter(to)
	var line []byte
	put := func(n int) { line = append(strconv.AppendInt(line, int64(n), 10), ' ') }
	for id, number := range r.number {
		record := r.log.record(id)
		if number == 0 || len(record) == 0 {
			continue
		}
		line = line[:0]
		put(int(number))
		for _, l := range record[1:][:record[0]] {
			put(literal(l).dimacs())
		}
		put(0)
		for _, hint := range r.log.hints(id) {
			put(int(r.number[hint]))
		}
		if _, err := out.Write(append(line, "0\n"...)); err != nil {
			return err
		}
	}
	return out.Flush()
}
