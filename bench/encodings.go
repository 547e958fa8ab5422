package bench

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/ramseysat/ramseysat/encode"
	"github.com/ramseysat/ramseysat/sat"
)

// EncodingOptions say what [Encodings] runs: every instance in every encoding on every solver.
type EncodingOptions struct {
	Instances []Instance
	Encodings []encode.Encoding
	Solvers   []string      // as for sat.New
	Limit     time.Duration // for each run, encoding included
	Seed      uint64
}

// Run is the outcome of one instance in one encoding on one solver.
type Run struct {
	Instance  string  `json:"instance"`
	Encoding  string  `json:"encoding"`
	Solver    string  `json:"solver"`
	Status    string  `json:"status"` // found, impossible, undecided or too-large
	Variables int     `json:"variables"`
	Clauses   int     `json:"clauses"`
	EncodingS float64 `json:"encoding_seconds"`
	SolvingS  float64 `json:"solving_seconds"`
	Conflicts int64   `json:"conflicts"` // -1 if the solver does not tell
	// PAR2 is the seconds that the run took, or twice the limit if it gave no answer.
	PAR2 float64 `json:"par2"`
}

// Solved reports whether the run gave an answer.
func (r Run) Solved() bool {
	return r.Status == encode.Found.String() || r.Status == encode.Impossible.String()
}

// ErrContradiction means that two runs gave opposite answers on one instance.
var ErrContradiction = errors.New("contradicting answers")

// Encodings makes the runs one after another, and reports each as it ends.
//
// Witnesses are verified. An external solver's "impossible" is not confirmed, as
// that would spoil its time; it is compared with the other runs of the instance.
func Encodings(ctx context.Context, options EncodingOptions, report func(Run) error) error {
	if options.Limit <= 0 {
		return errors.New("each run needs a time limit")
	}
	for _, name := range options.Solvers {
		if _, err := sat.New(name); err != nil {
			return err
		}
	}
	for _, instance := range options.Instances {
		var answer Run
		for _, encoding := range options.Encodings {
			for _, solver := range options.Solvers {
				run, err := options.run(ctx, instance, encoding, solver)
				if err == nil {
					err = report(run)
				}
				if err != nil {
					return fmt.Errorf("%s in %v: %w", instance.Name, encoding, err)
				}
				if run.Solved() && answer.Solved() && run.Status != answer.Status {
					return fmt.Errorf("%w on %s: %s by %s in %s, but %s by %s in %s", ErrContradiction, instance.Name,
						answer.Status, answer.Solver, answer.Encoding, run.Status, run.Solver, run.Encoding)
				} else if run.Solved() {
					answer = run
				}
			}
		}
	}
	return nil
}

func (o EncodingOptions) run(ctx context.Context, instance Instance, encoding encode.Encoding, name string) (Run, error) {
	solver, err := sat.New(name)
	if err != nil {
		return Run{}, err
	}
	if external, ok := solver.(*sat.External); ok {
		external.Unconfirmed = true
	}
	limited, stop := context.WithTimeout(ctx, o.Limit)
	defer stop()
	result, err := encode.Solve(limited, instance.Problem, encode.Options{Encoding: encoding, Solver: solver, Seed: o.Seed})
	run := Run{
		Instance: instance.Name, Encoding: encoding.String(), Solver: name, Status: result.Status.String(),
		Variables: result.Variables, Clauses: result.Clauses, Conflicts: result.Conflicts,
		EncodingS: result.Encoding.Seconds(), SolvingS: result.Solving.Seconds(), PAR2: 2 * o.Limit.Seconds(),
	}
	if _, tooLarge := errors.AsType[*encode.TooLargeError](err); tooLarge || errors.Is(err, sat.ErrTooLarge) {
		run.Status, err = "too-large", nil
	}
	if run.Solved() {
		run.PAR2 = run.EncodingS + run.SolvingS
	}
	return run, errors.Join(err, ctx.Err())
}

// Score sums up the runs of one encoding on one solver.
type Score struct {
	Encoding, Solver string
	Runs             int
	Times            []float64 // of the runs that gave an answer, in seconds, in increasing order
	PAR2             float64   // the mean
}

// Scores returns a score for each encoding and solver, in the order of their first runs.
func Scores(runs []Run) (scores []Score) {
	for _, run := range runs {
		i := slices.IndexFunc(scores, func(s Score) bool { return s.Encoding == run.Encoding && s.Solver == run.Solver })
		if i < 0 {
			i, scores = len(scores), append(scores, Score{Encoding: run.Encoding, Solver: run.Solver})
		}
		s := &scores[i]
		s.Runs++
		if s.PAR2 += (run.PAR2 - s.PAR2) / float64(s.Runs); run.Solved() {
			s.Times = append(s.Times, run.PAR2)
			slices.Sort(s.Times)
		}
	}
	return scores
}
