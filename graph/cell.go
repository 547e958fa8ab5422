package graph

import (
	"fmt"
	"strconv"
)

// Cell is a place (r,s) in the table of Ramsey numbers. A witness for it has no
// clique of R vertices and no independent set of S vertices.
type Cell struct{ R, S int }

// Check returns an error unless both numbers are from 2 to [MaxOrder]+1.
func (c Cell) Check() error {
	name, value := "r", c.R
	if 2 <= value && value <= MaxOrder+1 {
		name, value = "s", c.S
	}
	switch {
	case value < 2:
		return fmt.Errorf("cell %v: %s must be at least 2", c, name)
	case value > MaxOrder+1:
		return fmt.Errorf("cell %v: %s is past the limit of %d", c, name, MaxOrder+1)
	}
	return nil
}

// Swap returns (s,r), whose witnesses are the complements of c's.
func (c Cell) Swap() Cell { return Cell{R: c.S, S: c.R} }

// String returns the cell as "(4,18)".
func (c Cell) String() string { return "(" + strconv.Itoa(c.R) + "," + strconv.Itoa(c.S) + ")" }
