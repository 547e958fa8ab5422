//go:build linux

package bench

import (
	"path/filepath"
	"strings"
	"testing"
)

// Target: verify takes at most three times as long as countg --kh on all
// 12,005,168 graphs of 10 vertices, in memory that does not grow with their number.
//
// The graphs come through a pipe from a file, so that geng's own time hides no difference.
func BenchmarkStream(b *testing.B) {
	const (
		witnesses    = 313 // of (3,5) on 10 vertices
		slowest      = 3
		mostGrowthMB = 8
	)
	need(b, "nauty-geng")
	need(b, "nauty-countg")
	product, folder := buildProduct(b), b.TempDir()
	few, many := filepath.Join(folder, "9.g6"), filepath.Join(folder, "10.g6")
	process{args: []string{"nauty-geng", "-q", "9", few}}.mustRun(b)
	process{args: []string{"nauty-geng", "-q", "10", many}}.mustRun(b)
	piped := func(file, program, args string) process {
		return process{args: append([]string{"sh", "-c", `cat "$0" | "$@"`, file}, command(program, args).args...)}
	}
	if got := strings.Count(piped(many, product, "verify 3 5 - --filter").run(b).stdout, "\n"); got != witnesses {
		b.Fatalf("%d graphs passed the filter, not %d", got, witnesses)
	}

	const quiet = "verify 3 5 - --quiet"
	var ours, theirs, ratios, megabytes []float64
	for range 3 {
		o, t := piped(many, product, quiet).run(b), piped(many, "nauty-countg", "-q --kh").mustRun(b)
		if o.status != 1 {
			b.Fatalf("verify exited with %d, but most of the graphs are invalid", o.status)
		}
		ours, theirs = append(ours, o.seconds), append(theirs, t.seconds)
		ratios, megabytes = append(ratios, o.seconds/t.seconds), append(megabytes, o.megabytes)
	}
	growth := median(megabytes) - piped(few, product, quiet).run(b).megabytes
	report(b, map[string]float64{"median-s": median(ours), "countg-s": median(theirs), "ratio": median(ratios), "peak-MB": median(megabytes), "growth-MB": growth})
	if median(ratios) > slowest || growth > mostGrowthMB {
		b.Error("target missed")
	}
}
