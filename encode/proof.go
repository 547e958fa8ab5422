package encode

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"

	"github.com/ramseysat/ramseysat/internal/dimacs"
)

// writeProof writes the format that package sat/proof reads, with only the lemmas and clauses that the refutation uses.
func (s *session) writeProof(to io.Writer) error {
	refutation, err := s.embedded.Refutation()
	if err != nil {
		return err
	}
	question, err := json.Marshal(s.Problem)
	if err != nil {
		return err
	}
	lemmas, auxiliary := map[int]bool{}, map[int]bool{}
	var clause []int
	for _, i := range refutation.Used {
		if lemma := s.reasons[i].lemma; lemma > 0 {
			lemmas[lemma] = true
			for _, l := range s.kept.Clause(clause[:0], i) {
				auxiliary[max(l, -l)] = true
			}
		}
	}

	text := fmt.Appendf(nil, "ramseysat-proof 1\nquestion %s\n", question)
	for _, id := range slices.Sorted(maps.Keys(lemmas)) {
		text = fmt.Appendf(text, "lemma %d %s\n", id, s.lemmas[id-1])
	}
	for _, v := range slices.Sorted(maps.Keys(auxiliary)) {
		if v > s.count() {
			d := s.definitions[v-s.count()-1]
			text = fmt.Appendf(text, "define %d %d %d %d %d\n", v, d.lemma, d.start, d.end, d.count)
		}
	}
	out := bufio.NewWriter(to)
	for _, i := range refutation.Used {
		clause = s.kept.Clause(clause[:0], i)
		text = s.reasons[i].appendTo(dimacs.AppendClause(append(text, "clause "...), clause))
		if _, err := out.Write(text); err != nil {
			return err
		}
		text = text[:0]
	}
	if _, err := out.WriteString("lrat\n"); err != nil {
		return err
	}
	if err := refutation.WriteLRAT(out); err != nil {
		return err
	}
	if _, err := out.WriteString("end\n"); err != nil {
		return err
	}
	return out.Flush()
}

func (r reason) appendTo(text []byte) []byte {
	if r.lemma > 0 {
		return fmt.Appendf(text, " lemma %d\n", r.lemma)
	}
	text = append(append(text, ' '), r.side...)
	for _, v := range slices.Sorted(slices.Values(r.set)) {
		text = strconv.AppendInt(append(text, ' '), int64(v), 10)
	}
	return append(text, '\n')
}
