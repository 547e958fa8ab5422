package sat_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/ramseysat/ramseysat/sat"
)

// forEachSolver runs a test on the embedded solver and on each other that is installed.
func forEachSolver(t *testing.T, test func(t *testing.T, newSolver func() sat.Solver)) {
	for _, name := range []string{sat.Embedded, "cadical", "kissat", "minisat", "cryptominisat", "gini"} {
		t.Run(name, func(t *testing.T) {
			if _, err := sat.New(name); err != nil {
				t.Skip(err)
			}
			test(t, func() sat.Solver {
				solver, _ := sat.New(name)
				if external, ok := solver.(*sat.External); ok {
					external.Unconfirmed = true // or the embedded solver would be answering
				}
				return solver
			})
		})
	}
}

func randomClause(random *rand.Rand, variables, length int) []int {
	clause := make([]int, length)
	for i := range clause {
		clause[i] = (1 + random.IntN(variables)) * (1 - 2*random.IntN(2))
	}
	return clause
}

func units(literals []int) (clauses [][]int) {
	for _, l := range literals {
		clauses = append(clauses, []int{l})
	}
	return clauses
}

func satisfies(clauses [][]int, value func(int) bool) bool {
	return !slices.ContainsFunc(clauses, func(clause []int) bool {
		return !slices.ContainsFunc(clause, func(l int) bool { return value(max(l, -l)) == (l > 0) })
	})
}

func countModels(clauses [][]int, variables int) (models int) {
	for bits := range 1 << variables {
		if satisfies(clauses, func(v int) bool { return bits>>(v-1)&1 == 1 }) {
			models++
		}
	}
	return models
}

func solve(t *testing.T, solver sat.Solver, assumptions ...int) sat.Status {
	t.Helper()
	status, err := solver.Solve(t.Context(), assumptions...)
	if err != nil {
		t.Fatal(err)
	}
	return status
}

// pigeons adds the clauses that put holes+1 pigeons in separate holes.
func pigeons(solver sat.Solver, holes int) {
	for p := range holes + 1 {
		var somewhere []int
		for h := 1; h <= holes; h++ {
			somewhere = append(somewhere, p*holes+h)
			for q := range p {
				solver.AddClause(-(p*holes + h), -(q*holes + h))
			}
		}
		solver.AddClause(somewhere...)
	}
}

func TestIncrementalSolvingAgreesWithBruteForce(t *testing.T) {
	forEachSolver(t, func(t *testing.T, newSolver func() sat.Solver) {
		const variables = 9
		rounds := 12
		if _, embedded := newSolver().(*sat.CDCL); embedded {
			rounds = 600
		}
		seen := map[sat.Status]int{}
		for seed := range rounds {
			random, solver := rand.New(rand.NewPCG(uint64(seed), 0)), newSolver()
			var clauses [][]int
			for range 5 {
				for range 6 {
					clauses = append(clauses, randomClause(random, variables, 1+min(random.IntN(9), 2)))
					solver.AddClause(clauses[len(clauses)-1]...)
				}
				assumptions := randomClause(random, variables, random.IntN(4))
				all := append(units(assumptions), clauses...)
				status := solve(t, solver, assumptions...)
				if seen[status]++; status == sat.Satisfiable && satisfies(all, solver.Value) {
					continue
				}
				failed := solver.Failed()
				foreign := slices.ContainsFunc(failed, func(l int) bool { return !slices.Contains(assumptions, l) })
				if status != sat.Unsatisfiable || foreign || countModels(append(units(failed), clauses...), variables) > 0 {
					t.Fatalf("seed %d: %v with failed %v, for %v under %v", seed, status, failed, clauses, assumptions)
				}
			}
		}
		if seen[sat.Satisfiable] == 0 || seen[sat.Unsatisfiable] == 0 {
			t.Errorf("the answers were %v", seen)
		}
	})
}

func TestEdgeCases(t *testing.T) {
	forEachSolver(t, func(t *testing.T, newSolver func() sat.Solver) {
		solver := newSolver()
		if solve(t, solver) != sat.Satisfiable || solver.Value(7) {
			t.Error("no clauses are satisfiable, and an unused variable is false")
		}
		if solver.AddClause(1, -1); solve(t, solver, 5) != sat.Satisfiable || !solver.Value(5) {
			t.Error("an assumption may be on a new variable")
		}
		if solver.AddClause(); solve(t, solver) != sat.Unsatisfiable || len(solver.Failed()) > 0 {
			t.Error("the empty clause is unsatisfiable")
		}
	})
}

func TestCancellationGivesUnknown(t *testing.T) {
	forEachSolver(t, func(t *testing.T, newSolver func() sat.Solver) {
		solver := newSolver()
		pigeons(solver, 20)
		ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
		defer cancel()
		if status, err := solver.Solve(ctx); status != sat.Unknown || err != nil {
			t.Errorf("%v, %v", status, err)
		}
	})
}
