package workspace

import (
	"database/sql"
	"encoding/binary"
	"errors"
	"fmt"
	"time"

	"github.com/ramseysat/ramseysat/graph"
	"github.com/ramseysat/ramseysat/graph/format"
	"github.com/ramseysat/ramseysat/verify"
)

const (
	mostRuns          = 8 // of a cell; only the latest keeps its checkpoint
	mostPoints        = 1000
	largestRecipe     = 1 << 20
	largestCheckpoint = 16 << 20
)

// Point is one evaluation of a recipe.
type Point struct {
	Evaluation  int64
	Seconds     float64 // since the run began
	Score, Best float64 // Best is the highest score so far
}

// Evolution is the state of an evolution run.
type Evolution struct {
	ID       string // a run that is saved again under it is replaced
	Cell     graph.Cell
	Seed     uint64
	Mutator  string
	Version  string
	Champion string // the best recipe's name
	Recipe   string // and its source
	// Points are in order. Of more than a thousand a part is kept, with the first and the last.
	Points     []Point
	Checkpoint []byte // opaque, and at most 16 MiB
}

// Run is a stored evolution run.
type Run struct {
	Evolution
	Time    time.Time    // of the last save
	Graph   *graph.Graph // its best witness, or nil
	Lineage Lineage      // of Graph
}

// SaveEvolution adds or replaces a run. Its best witness, unless nil, is also stored
// among the cell's witnesses, with the provenance p.
func (w *Workspace) SaveEvolution(e Evolution, best *verify.Witness, p Provenance) error {
	run := Run{Evolution: e, Time: time.Now()}
	if best != nil && best.Cell() != e.Cell {
		return fmt.Errorf("the run is for %v, but its witness for %v", e.Cell, best.Cell())
	} else if best != nil {
		run.Graph, run.Lineage = best.Graph(), p.Lineage
	}
	return w.write(func(tx *sql.Tx) error {
		if best != nil {
			if _, _, err := witnessRecord(best, p).offer(tx); err != nil {
				return err
			}
		}
		return run.save(tx)
	})
}

// LatestEvolution returns the run that was saved last for exactly this cell, or nil if there is none.
func (w *Workspace) LatestEvolution(cell graph.Cell) (*Run, error) {
	var runs []Run
	err := w.read(func(tx *sql.Tx) (err error) {
		runs, err = selectRuns(tx, "checkpoint", `WHERE `+sameCell+` ORDER BY time DESC, rowid DESC LIMIT 1`, cellOf(cell)...)
		return err
	})
	if err != nil || len(runs) == 0 {
		return nil, err
	}
	return &runs[0], nil
}

// A checkpoint serves only the cell as it was asked for, so swapped cells are kept apart.
const sameCell = `r = ?1 AND s = ?2 AND swapped = ?3`

func cellOf(cell graph.Cell) []any {
	return []any{upright(cell).R, upright(cell).S, cell != upright(cell)}
}

func (run Run) save(tx *sql.Tx) error {
	switch {
	case len(run.Checkpoint) > largestCheckpoint:
		return fmt.Errorf("a checkpoint of %d bytes is past the limit of %d", len(run.Checkpoint), largestCheckpoint)
	case len(run.Recipe) > largestRecipe:
		return fmt.Errorf("a recipe of %d bytes is past the limit of %d", len(run.Recipe), largestRecipe)
	}
	points, err := binary.Append(nil, binary.LittleEndian, thin(run.Points))
	if err := errors.Join(err, run.Cell.Check()); err != nil {
		return err
	}
	graph6 := ""
	if run.Graph != nil && run.Cell != upright(run.Cell) {
		graph6 = format.Graph6(run.Graph.Complement())
	} else if run.Graph != nil {
		graph6 = format.Graph6(run.Graph)
	}
	cell := cellOf(run.Cell)
	_, err = tx.Exec(`INSERT OR REPLACE INTO evolutions (r, s, swapped, id, time, seed, mutator, version, champion, lineage, graph6, recipe, points, checkpoint)
		VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?,?)`, append(cell, run.ID, run.Time.UnixMicro(), int64(run.Seed), run.Mutator, run.Version,
		run.Champion, run.Lineage, graph6, run.Recipe, points, run.Checkpoint)...)
	const older = `rowid IN (SELECT rowid FROM evolutions WHERE ` + sameCell + ` ORDER BY time DESC, rowid DESC LIMIT -1 OFFSET ?4)`
	if err == nil {
		_, err = tx.Exec(`DELETE FROM evolutions WHERE `+older, append(cell, mostRuns)...)
	}
	if err == nil {
		_, err = tx.Exec(`UPDATE evolutions SET checkpoint = NULL WHERE checkpoint NOT NULL AND `+older, append(cell, 1)...)
	}
	return err
}

// thin returns at most mostPoints: the ends, the rises of the best score unless they
// are too many, and the others evenly by evaluation. So points that were thinned
// before are not worn down by doing it again.
func thin(points []Point) []Point {
	if len(points) <= mostPoints {
		return points
	}
	rose := func(i int) bool { return points[i].Best > points[i-1].Best }
	rises := 0
	for i := range points[1:] {
		if rose(i + 1) {
			rises++
		}
	}
	first, last := points[0], points[len(points)-1]
	stride := max(1, (last.Evaluation-first.Evaluation)/(mostPoints/2-2)+1)
	kept := []Point{first}
	for i := 1; i < len(points)-1 && len(kept) < mostPoints-1; i++ {
		if points[i].Evaluation/stride > points[i-1].Evaluation/stride || rose(i) && rises < mostPoints/2 {
			kept = append(kept, points[i])
		}
	}
	return append(kept, last)
}

// selectRuns returns the runs that the end of a query picks. The checkpoint is that column's name, or NULL.
func selectRuns(tx *sql.Tx, checkpoint, where string, args ...any) (runs []Run, err error) {
	err = each(tx, func(row *sql.Rows) error {
		var (
			run          Run
			swapped      bool
			micros, seed int64
			graph6       string
			points       []byte
		)
		err := row.Scan(&run.Cell.R, &run.Cell.S, &swapped, &run.ID, &micros, &seed, &run.Mutator, &run.Version,
			&run.Champion, &run.Lineage, &graph6, &run.Recipe, &points, &run.Checkpoint)
		if err == nil && graph6 != "" {
			run.Graph, err = format.ParseGraph6(graph6)
		}
		if run.Points = make([]Point, len(points)/binary.Size(Point{})); err == nil {
			_, err = binary.Decode(points, binary.LittleEndian, run.Points)
		}
		if err := errors.Join(err, run.Cell.Check()); err != nil {
			return fmt.Errorf("the evolution run %q is damaged: %w", run.ID, err)
		}
		if swapped {
			if run.Cell = run.Cell.Swap(); run.Graph != nil {
				run.Graph = run.Graph.Complement()
			}
		}
		run.Seed, run.Time = uint64(seed), time.UnixMicro(micros)
		runs = append(runs, run)
		return nil
	}, `SELECT r, s, swapped, id, time, seed, mutator, version, champion, lineage, graph6, recipe, points, `+checkpoint+` FROM evolutions `+where, args...)
	return runs, err
}
