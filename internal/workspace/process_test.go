package workspace

import (
	"bufio"
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"strconv"
	"testing"
	"time"

	"github.com/ramseysat/ramseysat/graph"
)

// writerVariable makes the test binary a process that writes to a workspace.
const writerVariable = "WORKSPACE_TEST_WRITER"

func TestMain(m *testing.M) {
	if dir := os.Getenv(writerVariable); dir != "" {
		writeWitnesses(dir, must(strconv.Atoi(os.Args[1])), must(strconv.Atoi(os.Args[2])), must(strconv.Atoi(os.Args[3])))
		return
	}
	os.Exit(m.Run())
}

// writeWitnesses stores ever larger witnesses, and prints each order once it is stored.
// It opens the workspace anew for every few, so that a kill can also hit opening and closing.
func writeWitnesses(dir string, first, step, count int) {
	fmt.Println(0)
	for i := 0; i < count; {
		w := must(Open(context.Background(), dir))
		for end := min(count, i+4); i < end; i++ {
			stored(w.AddWitness(witness(roomy, graph.New(first+i*step)), made(Found)))
			fmt.Println(first + i*step)
		}
		must(0, w.Close())
	}
}

func writer(t *testing.T, dir string, first, step, count int) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), must(os.Executable()), strconv.Itoa(first), strconv.Itoa(step), strconv.Itoa(count))
	cmd.Env, cmd.Stderr = append(os.Environ(), writerVariable+"="+dir), os.Stderr
	return cmd
}

// bestOrder opens a workspace as a search would, and checks that it is sound.
func bestOrder(t *testing.T, dir string) int {
	w := must(Open(t.Context(), dir))
	defer func() { must(0, w.Close()) }()
	var verdict string
	if err := w.db.QueryRow(`PRAGMA integrity_check`).Scan(&verdict); err != nil || verdict != "ok" {
		t.Fatalf("the integrity check says %q: %v", verdict, err)
	}
	if starts := must(w.Starts(roomy)); len(starts) > 0 {
		return starts[0].Graph.Order()
	}
	return 0
}

func TestTwoHundredKillsLoseNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var dir string
	best, gains := 0, 0
	for kill := range 200 {
		// Some kills hit a workspace that is being made, and the others one in use, after a random number of writes.
		wait := 1 + random.IntN(6)
		if kill%10 == 0 {
			dir, best, wait = t.TempDir(), 0, 1
		}
		cmd := writer(t, dir, best+1, 1, 1500)
		lines, announced := bufio.NewScanner(must(cmd.StdoutPipe())), best
		must(0, cmd.Start())
		for line := 1; lines.Scan(); line++ {
			if announced = max(announced, must(strconv.Atoi(lines.Text()))); line == wait {
				time.Sleep(time.Duration(random.IntN(5000)) * time.Microsecond)
				must(0, cmd.Process.Kill())
			}
		}
		if _ = cmd.Wait(); cmd.ProcessState.ExitCode() == 2 {
			t.Fatalf("kill %d: the writer panicked", kill)
		}
		before := best
		if best = bestOrder(t, dir); best < announced {
			t.Fatalf("kill %d: %d vertices were announced, and %d are stored", kill, announced, best)
		} else if best > before {
			gains++
		}
	}
	if gains < 100 {
		t.Errorf("only %d of the writers stored anything", gains)
	}
}

func TestProcessesShareAWorkspace(t *testing.T) {
	const count = 60
	for _, processes := range []int{2, 6} {
		dir := t.TempDir()
		var writers []*exec.Cmd
		for i := range processes {
			writers = append(writers, writer(t, dir, 1+i, processes, count))
			must(0, writers[i].Start())
		}
		for _, cmd := range writers {
			if err := cmd.Wait(); err != nil {
				t.Errorf("one of %d writers failed: %v", processes, err)
			}
		}
		var kept, least int
		must(0, open(t, dir).db.QueryRow(`SELECT count(*), min(vertices) FROM graphs`).Scan(&kept, &least))
		if kept != mostWitnesses || least != processes*count-mostWitnesses+1 {
			t.Errorf("%d writers left %d witnesses, from %d vertices", processes, kept, least)
		}
	}
}
