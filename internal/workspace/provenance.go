package workspace

import (
	"slices"
	"time"

	"github.com/ramseysat/ramseysat/graph"
)

// Lineage says whether a graph owes anything to one that a user supplied.
type Lineage string

// The lineages.
const (
	Found    Lineage = "found"    // from nothing, in one run or over several
	Grown    Lineage = "grown"    // from a user's graph, however many runs ago
	Imported Lineage = "imported" // a user's graph as it was given
)

// Lineages returns them all, the one that owes least to others first.
func Lineages() []Lineage { return []Lineage{Found, Grown, Imported} }

// mostSteps bounds a method. The steps after the first that do not fit are left out.
const mostSteps = 12

// Provenance is how a graph was made.
type Provenance struct {
	Lineage Lineage
	Source  string       // the user's file or name that it goes back to, unless it was found
	Parent  int64        // the ID of the graph that it was made from, or 0
	Base    *graph.Graph // that graph, if its vertices kept their numbers
	Method  []string     // in words: the ancestors' steps, and then its own

	Command    string
	Seed       uint64
	Version    string
	Time       time.Time
	CPU        time.Duration // that the command had used by then
	EarlierCPU time.Duration // that went into its ancestors in earlier commands
	MergedFrom string        // the workspace in which it was made, if that is another
}

// Ancestry returns the lineage in words, as "imported from x.g6".
func (p Provenance) Ancestry() string {
	switch p.Lineage {
	case Found:
		return "found from nothing"
	case Grown:
		return "grown from the imported " + p.Source
	}
	return "imported from " + p.Source
}

// Descend makes p the provenance of g, which a step made from parent. The step is
// in words, and may be empty. Whatever descends from a user's graph stays marked.
func (p *Provenance) Descend(parent Record, g *graph.Graph, step string) {
	p.Lineage, p.Source, p.Parent, p.Base, p.Method = parent.Lineage, parent.Source, parent.ID, parent.Base, slices.Clone(parent.Method)
	if step != "" {
		p.Method = append(p.Method, step)
	}
	if len(p.Method) > mostSteps {
		p.Method = slices.Concat(p.Method[:1], []string{"…"}, p.Method[len(p.Method)-mostSteps+2:])
	}
	if g.Equal(parent.Graph) {
		return
	}
	if p.Lineage == Imported {
		p.Lineage = Grown
	}
	// Where vertices were removed or a quarter of the pairs differ, the numbers no longer correspond.
	if n := parent.Graph.Order(); n > g.Order() || parent.Graph.Distance(g) > n*(n-1)/8 {
		p.Base = nil
	} else {
		p.Base = parent.Graph
	}
}
