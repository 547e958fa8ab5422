package symmetry

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Kind is a kind of space.
type Kind string

// The kinds of space.
const (
	KindFree       Kind = "free"
	KindCirculant  Kind = "circulant"
	KindMultiplier Kind = "multiplier"
)

// Family is the spaces of one kind, narrowed by the details that are set.
type Family struct {
	Kind        Kind
	Order       int   // 0 for every order
	Multipliers []int // only with KindMultiplier and an order; nil for every group
}

// ParseFamily reads "free", "circulant" or "multiplier", each with an optional
// order, as in "circulant:35". "multiplier:127:5" also names the multipliers.
func ParseFamily(text string) (Family, error) {
	f, err := parseFamily(text)
	if err == nil {
		err = f.Check()
	}
	if err != nil {
		return Family{}, fmt.Errorf("space %q: %w", text, err)
	}
	return f, nil
}

func parseFamily(text string) (Family, error) {
	parts := strings.SplitN(text, ":", 3)
	f := Family{Kind: Kind(parts[0])}
	if len(parts) == 1 {
		return f, nil
	}
	words := []string{parts[1]}
	if len(parts) == 3 {
		words = append(words, strings.Split(parts[2], ",")...)
	}
	for i, word := range words {
		number, err := strconv.Atoi(word)
		switch {
		case err != nil || number < 1:
			return f, fmt.Errorf("%q is not a positive whole number", word)
		case i == 0:
			f.Order = number
		default:
			f.Multipliers = append(f.Multipliers, number)
		}
	}
	return f, nil
}

// Check returns an error if the family's kind or details make no sense.
func (f Family) Check() error {
	switch {
	case f.Kind != KindFree && f.Kind != KindCirculant && f.Kind != KindMultiplier:
		return errors.New("the kind must be free, circulant or multiplier")
	case f.Multipliers != nil && (f.Kind != KindMultiplier || f.Order == 0):
		return errors.New("multipliers go only with multiplier:ORDER")
	case f.Order == 0:
		return nil
	}
	_, err := Multiplier(f.Order, f.Multipliers...)
	return err
}

// Spaces returns the family's spaces of one order. For KindMultiplier with no
// multipliers that is one for each group of them, up to 256, and the first is
// the space of all circulants.
func (f Family) Spaces(order int) []*Space {
	switch {
	case f.Check() != nil || checkOrder(order) != nil || f.Order != 0 && f.Order != order:
		return nil
	case f.Kind == KindFree:
		return []*Space{{order: order}}
	case f.Kind == KindCirculant || f.Multipliers != nil:
		return []*Space{orbitSpace(order, slices.Clone(f.Multipliers))}
	}
	var spaces []*Space
	for _, multipliers := range multiplierGroups(order) {
		spaces = append(spaces, orbitSpace(order, multipliers))
	}
	return spaces
}
