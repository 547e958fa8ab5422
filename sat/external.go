package sat

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/ramseysat/ramseysat/internal/dimacs"
)

// mostOutput is the most that a child may print, on each stream.
const mostOutput = 256 << 20

// External runs a DIMACS solver as a child process, anew for each call of Solve.
//
// It takes nothing on trust. A model is checked against the clauses, and an
// answer of unsatisfiable stands only once the embedded solver has confirmed it.
type External struct {
	// Unconfirmed skips that confirmation, for measuring the child alone.
	Unconfirmed bool

	path, kind string
	formula    dimacs.Formula
	answer     *dimacs.Answer
	failed     []int
	conflicts  int64

	confirmer *CDCL
	confirmed int // the clauses that it has
}

// NewExternal returns the solver cadical, kissat, minisat, cryptominisat or gini
// from the PATH, or the program at a path. Any other program than those gets a
// DIMACS file as its one argument, and must answer as in the SAT competitions.
func NewExternal(name string) (*External, error) {
	path, err := exec.LookPath(name)
	if err != nil && name == "cryptominisat" {
		path, err = exec.LookPath("cryptominisat5")
	}
	if err != nil {
		return nil, fmt.Errorf("solver %s cannot be run: %w", name, errors.Unwrap(err))
	}
	return &External{path: path, kind: strings.TrimSuffix(filepath.Base(name), ".exe"), answer: &dimacs.Answer{}, confirmer: NewCDCL()}, nil
}

// AddClause implements [Solver].
func (e *External) AddClause(literals ...int) { e.formula.Add(literals...) }

// Value implements [Solver].
func (e *External) Value(variable int) bool { return e.answer.Holds(variable) }

// Failed implements [Solver].
func (e *External) Failed() []int { return slices.Clone(e.failed) }

// Conflicts implements [Solver].
func (e *External) Conflicts() int64 { return e.conflicts }

// Solve implements [Solver]. When it returns, the child and its own children have ended.
func (e *External) Solve(ctx context.Context, assumptions ...int) (Status, error) {
	answer, err := e.run(ctx, assumptions)
	if ctx.Err() != nil {
		return Unknown, nil //nolint:nilerr // the child failed because it was killed
	}
	status := Unknown
	if err == nil {
		status, err = e.judge(ctx, answer, assumptions)
	}
	if err != nil {
		return Unknown, fmt.Errorf("solver %s: %w", e.kind, err)
	}
	return status, nil
}

func (e *External) judge(ctx context.Context, answer *dimacs.Answer, assumptions []int) (Status, error) {
	if e.conflicts += answer.Conflicts; answer.Conflicts < 0 {
		e.conflicts = -1
	}
	var clause []int
	switch {
	case answer.Satisfiable:
		for i := range e.formula.Len() {
			if clause = e.formula.Clause(clause[:0], i); !slices.ContainsFunc(clause, answer.Holds) {
				return Unknown, fmt.Errorf("its model makes clause %d false", i+1)
			}
		}
		if i := slices.IndexFunc(assumptions, func(a int) bool { return !answer.Holds(a) }); i >= 0 {
			return Unknown, fmt.Errorf("its model makes the assumption %d false", assumptions[i])
		}
		e.answer = answer
		return Satisfiable, nil
	case !answer.Unsatisfiable:
		return Unknown, nil
	case e.Unconfirmed:
		e.failed = slices.Clone(assumptions)
		return Unsatisfiable, nil
	}
	for ; e.confirmed < e.formula.Len(); e.confirmed++ {
		clause = e.formula.Clause(clause[:0], e.confirmed)
		e.confirmer.AddClause(clause...)
	}
	status, err := e.confirmer.Solve(ctx, assumptions...)
	if status == Satisfiable {
		return Unknown, errors.New("it says unsatisfiable, but the formula has a model")
	}
	e.failed = e.confirmer.Failed()
	return status, err
}

func (e *External) run(ctx context.Context, assumptions []int) (answer *dimacs.Answer, err error) {
	dir, err := os.MkdirTemp("", "ramseysat-")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	input, result := filepath.Join(dir, "formula.cnf"), filepath.Join(dir, "result")
	file, err := os.Create(input)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	if err := e.formula.Write(cancellable{ctx, file}, assumptions...); err != nil {
		return nil, err
	}

	cmd := exec.CommandContext(ctx, e.path, input)
	switch e.kind {
	case "minisat":
		cmd.Args = append(cmd.Args, result)
	case "gini":
		// Without a timeout gini stops after 30 s, and it reads 0 as "at once".
		cmd.Args, cmd.Stdin = []string{e.path, "-satcomp", "-model", "-timeout", "100000h", "-"}, file
		if _, err := file.Seek(0, io.SeekStart); err != nil {
			return nil, err
		}
	}
	var stdout, stderr boundedBuffer
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &stdout, &stderr, 200*time.Millisecond
	runErr := runGroup(cmd)
	if cmd.ProcessState == nil {
		return nil, runErr
	}
	if text, err := os.ReadFile(result); err == nil {
		stdout.text = append(append(stdout.text, '\n'), text...)
	}
	answer, err = dimacs.ReadAnswer(bytes.NewReader(stdout.text))
	switch code := cmd.ProcessState.ExitCode(); {
	case code != 0 && code != 10 && code != 20:
		return nil, fmt.Errorf("it failed (%v)%s", cmd.ProcessState, stderr.lastLine())
	case err != nil:
		return nil, fmt.Errorf("its output is damaged: %w", err)
	case !answer.Answered:
		return nil, fmt.Errorf("it ended with no answer%s", stderr.lastLine())
	case code == 10 && !answer.Satisfiable || code == 20 && !answer.Unsatisfiable:
		return nil, fmt.Errorf("its exit status %d contradicts its answer", code)
	}
	return answer, nil
}

// cancellable is a writer that fails once its context has ended.
type cancellable struct {
	ctx context.Context
	to  io.Writer
}

func (c cancellable) Write(text []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.to.Write(text)
}

type boundedBuffer struct{ text []byte }

func (b *boundedBuffer) Write(text []byte) (int, error) {
	if len(b.text)+len(text) > mostOutput {
		return 0, io.ErrShortWrite // which closes the pipe, and so ends the child
	}
	b.text = append(b.text, text...)
	return len(text), nil
}

func (b *boundedBuffer) lastLine() string {
	text := bytes.TrimSpace(b.text)
	if len(text) == 0 {
		return ""
	}
	return fmt.Sprintf(": %.200q", text[bytes.LastIndexByte(text, '\n')+1:])
}
