//go:build linux

package bench

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"testing"
)

type found struct {
	Order    int
	Overhead float64
}

func parseFound(b *testing.B, o outcome) (f found) {
	if err := json.Unmarshal([]byte(o.stdout), &f); err != nil {
		b.Fatalf("%v in %q", err, o.stdout)
	}
	return f
}

// Targets: offline, from the empty recipe, four seeds of five reach the order in four
// minutes. In a run of a minute, the interpreter and the loop take under 5% of the time.
func BenchmarkEvolve(b *testing.B) {
	product := buildProduct(b)
	for _, t := range []struct{ r, s, order int }{{3, 9, 35}, {4, 10, 91}, {4, 13, 136}} {
		b.Run(fmt.Sprintf("r%d_%d_n%d", t.r, t.s, t.order), func(b *testing.B) {
			var times []float64
			reached := 0.0
			for _, seed := range seeds() {
				o := command(product, fmt.Sprintf("evolve %d %d --target %d --time 4m --threads 2 --seed %s", t.r, t.s, t.order, seed)).run(b)
				if times = append(times, o.seconds); o.status == 0 {
					reached++
				}
			}
			if report(b, map[string]float64{"reached": reached, "median-s": median(times), "worst-s": slices.Max(times)}); reached < seedCount-1 {
				b.Errorf("target missed: %v", times)
			}
		})
	}
	b.Run("overhead", func(b *testing.B) {
		share := parseFound(b, command(product, "evolve 4 13 --time 1m --threads 2 --json --seed "+seeds()[0]).mustRun(b)).Overhead
		if report(b, map[string]float64{"percent": 100 * share}); share >= 0.05 {
			b.Error("target missed")
		}
	})
}

// Target: in three cells, the champions of runs with selection have a higher median order, on seeds
// that no run saw, than the best of as many recipes drawn at random.
func BenchmarkSelection(b *testing.B) {
	const recipes, budget, runs = 800, 100_000, 2
	product, tried, won := buildProduct(b), 0, 0
	for _, cell := range []string{"4 13", "4 15", "4 16", "6 8"} {
		b.Run(cell, func(b *testing.B) {
			championsMedian := func(flags string) float64 {
				var orders []float64
				for _, seed := range seeds()[:runs] {
					file := filepath.Join(b.TempDir(), "champion.star")
					command(product, fmt.Sprintf("evolve %s --recipes %d --budget %d --threads 2 --seed %s --out %s %s", cell, recipes, budget, seed, file, flags)).mustRun(b)
					for _, fresh := range seeds() {
						o := command(product, fmt.Sprintf("search %s --recipe %s --steps %d --threads 1 --json --seed 1%s", cell, file, budget, fresh)).run(b)
						if o.stdout == "" { // it failed on this seed
							o.stdout = "{}"
						}
						orders = append(orders, float64(parseFound(b, o).Order))
					}
				}
				return median(orders)
			}
			selected, unselected := championsMedian(""), championsMedian("--unselected")
			report(b, map[string]float64{"selected": selected, "unselected": unselected})
			if tried++; selected > unselected {
				won++
			}
		})
	}
	if won < min(tried, 3) {
		b.Errorf("target missed: selection won in %d cells of %d", won, tried)
	}
}
