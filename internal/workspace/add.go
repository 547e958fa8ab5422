package workspace

import (
	"database/sql"
	"errors"
	"fmt"
	"slices"

	"github.com/ramseysat/ramseysat/graph"
	"github.com/ramseysat/ramseysat/graph/format"
	"github.com/ramseysat/ramseysat/verify"
)

// What a cell keeps of each lineage. Among equals the oldest stay, so a run that
// makes no progress soon writes nothing.
const (
	mostWitnesses = 16
	mostImported  = 1000 // witnesses, as users' catalogues are long
	mostCores     = 64
	mostProspects = 32
	mostOfAnOrder = 8 // cores or prospects, so that they are not all of one order
)

// Outcome says what became of a graph that was offered.
type Outcome string

// The outcomes.
const (
	Added   Outcome = "added"
	Present Outcome = "present" // the same labelled graph was there, with the same lineage
	Surplus Outcome = "surplus" // the cell is full of graphs that are at least as good
)

// AddWitness stores a witness, unless the cell holds enough that are as large.
func (w *Workspace) AddWitness(witness *verify.Witness, p Provenance) (Record, Outcome, error) {
	return w.add(witnessRecord(witness, p))
}

// AddCore stores a graph that is worth growing.
func (w *Workspace) AddCore(cell graph.Cell, g *graph.Graph, p Provenance) (Record, Outcome, error) {
	return w.add(Record{Kind: Core, Cell: cell, Graph: g.Clone(), Provenance: p})
}

// AddProspect stores a graph that is worth repairing. It is kept only while it is
// larger than every witness of its cell.
func (w *Workspace) AddProspect(cell graph.Cell, g *graph.Graph, violations int, p Provenance) (Record, Outcome, error) {
	return w.add(Record{Kind: Prospect, Cell: cell, Graph: g.Clone(), Violations: violations, Provenance: p})
}

func witnessRecord(witness *verify.Witness, p Provenance) Record {
	return Record{Kind: Witness, Cell: witness.Cell(), Graph: witness.Graph(), Provenance: p}
}

// errUnchanged rolls back a change that came to nothing, so that nothing is written.
var errUnchanged = errors.New("unchanged")

func (w *Workspace) add(r Record) (_ Record, outcome Outcome, err error) {
	var id int64
	err = w.write(func(tx *sql.Tx) (err error) {
		if id, outcome, err = r.offer(tx); err == nil && outcome != Added {
			return errUnchanged
		}
		return err
	})
	if err != nil && !errors.Is(err, errUnchanged) {
		return r, "", err
	}
	r.ID = id
	return r, outcome, nil
}

// offer stores r if it is new and good enough, and drops what it displaces.
func (r Record) offer(tx *sql.Tx) (id int64, outcome Outcome, err error) {
	if err := errors.Join(r.Cell.Check(), graph.CheckOrder(r.Graph.Order())); err != nil {
		return 0, "", err
	}
	if !slices.Contains(Lineages(), r.Lineage) {
		return 0, "", fmt.Errorf("%q is no lineage", r.Lineage)
	}
	if r.Cell != upright(r.Cell) {
		r = r.swap()
	}
	graph6 := format.Graph6(r.Graph)
	err = tx.QueryRow(`SELECT id FROM graphs WHERE `+sameShelf+` AND digest = ?5 AND graph6 = ?6`, r.shelf(digest(r.Cell, graph6), graph6)...).Scan(&id)
	if !errors.Is(err, sql.ErrNoRows) {
		return id, Present, err
	}
	if id, err = r.insert(tx, graph6); err != nil {
		return 0, "", err
	}
	if err := r.prune(tx); err != nil {
		return 0, "", err
	}
	if err = tx.QueryRow(`SELECT id FROM graphs WHERE id = ?`, id).Scan(&id); errors.Is(err, sql.ErrNoRows) {
		return 0, Surplus, nil
	}
	if err == nil && r.Kind == Witness {
		_, err = tx.Exec(`INSERT OR IGNORE INTO milestones SELECT ?1, ?2, ?4, ?5, ?6
			WHERE ?5 = (SELECT max(vertices) FROM graphs WHERE `+sameShelf+`)`, r.shelf(r.Graph.Order(), r.Time.UnixMicro())...)
	}
	return id, Added, err
}

// A shelf is the graphs of one cell, kind and lineage, which compete for its places.
const sameShelf = `r = ?1 AND s = ?2 AND kind = ?3 AND lineage = ?4`

// shelf returns the arguments of sameShelf, followed by more.
func (r Record) shelf(more ...any) []any {
	return append([]any{r.Cell.R, r.Cell.S, r.Kind, r.Lineage}, more...)
}

// ranking is the order of a shelf, best first.
func (k Kind) ranking() string {
	if k == Prospect {
		return ` ORDER BY violations, vertices DESC, id`
	}
	return ` ORDER BY vertices DESC, violations, id`
}

func (r Record) places() int {
	switch {
	case r.Kind == Core:
		return mostCores
	case r.Kind == Prospect:
		return mostProspects
	case r.Lineage == Imported:
		return mostImported
	}
	return mostWitnesses
}

// prune brings r's shelf back within its bounds, and drops the prospects that a witness has overtaken.
func (r Record) prune(tx *sql.Tx) error {
	_, err := tx.Exec(`DELETE FROM graphs WHERE r = ?1 AND s = ?2 AND kind = 'prospect'
		AND vertices <= (SELECT max(vertices) FROM graphs WHERE r = ?1 AND s = ?2 AND kind = 'witness')`, r.Cell.R, r.Cell.S)
	keep := func(places int, among string, more ...any) {
		if err == nil {
			_, err = tx.Exec(`DELETE FROM graphs WHERE id IN (SELECT id FROM graphs WHERE `+sameShelf+among+r.Kind.ranking()+` LIMIT -1 OFFSET ?5)`,
				append(r.shelf(places), more...)...)
		}
	}
	if r.Kind != Witness {
		keep(mostOfAnOrder, ` AND vertices = ?6`, r.Graph.Order())
	}
	keep(r.places(), "")
	return err
}
