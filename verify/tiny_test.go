package verify

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/ramseysat/ramseysat/graph"
	"github.com/ramseysat/ramseysat/internal/testkit"
)

func TestTinyGraphsAreRefutedJustWhenTheKernelRefutesThem(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testkit.Random(rapid.Uint64().Draw(t, "seed"), rapid.IntRange(0, tinyOrder).Draw(t, "order"), float64(rapid.IntRange(0, 10).Draw(t, "tenths"))/10)
		for _, as := range []Orientation{Direct, Complement, Either} {
			for i := range 36 {
				cell := graph.Cell{R: 2 + i/6, S: 2 + i%6}
				want := run(t, cell, g, Options{As: as, Count: true}) // counting goes to the kernel
				got, refuted := refuteTiny(t.Context(), cell, g, Options{As: as})
				if refuted != (want.Status == Invalid) || refuted && (got.Complemented != want.Complemented || got.Violation.Clique != want.Violation.Clique) {
					t.Fatalf("%v, orientation %d: got %+v, want %+v", cell, as, got, want)
				}
			}
		}
	})
}
