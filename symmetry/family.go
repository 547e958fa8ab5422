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
	KindCayley     Kind = "cayley"
	KindBlocks     Kind = "blocks"
	KindToeplitz   Kind = "toeplitz"
)

// Family is the spaces of one kind, narrowed by the details that are set.
type Family struct {
	Kind        Kind
	Order       int   // 0 for every order
	Multipliers []int // only with KindMultiplier and an order; nil for every group
	// Details names one space of KindCayley or KindBlocks, and needs an order.
	//
	//	27x3     cayley: the product of cyclic groups of these orders
	//	13x3^3   cayley: the semidirect product in which the last factor multiplies the first by 3
	//	field,5  cayley: the finite field, with the cosets of the fifth powers as classes
	//	4x8      blocks: four blocks of eight vertices that turn together; other vertices stay fixed
	//	27x3,10  either: multiplying by 10 is a symmetry too
	Details string
}

// ParseFamily reads a kind with an optional order, as in "circulant:35". After the
// order may come multipliers, as in "multiplier:127:5", or details, as in "cayley:81:27x3".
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

func parseFamily(text string) (f Family, err error) {
	parts := strings.SplitN(text, ":", 3)
	if f.Kind = Kind(parts[0]); len(parts) == 1 {
		return f, nil
	}
	if f.Order, err = number(parts[1]); err != nil || len(parts) == 2 {
		return f, err
	}
	if f.hasDetails() && parts[2] != "" {
		f.Details = parts[2]
	} else {
		f.Multipliers, err = numbers(strings.Split(parts[2], ","))
	}
	return f, err
}

func number(word string) (int, error) {
	n, err := strconv.Atoi(word)
	if err != nil || n < 1 {
		return 0, fmt.Errorf("%q is not a positive whole number", word)
	}
	return n, nil
}

func numbers(words []string) (list []int, err error) {
	list = make([]int, len(words))
	for i := 0; i < len(words) && err == nil; i++ {
		list[i], err = number(words[i])
	}
	return list, err
}

// cutNumber splits off the number after a separator. Without one it is 1.
func cutNumber(text, separator string) (before string, n int, err error) {
	before, after, found := strings.Cut(text, separator)
	if !found {
		return text, 1, nil
	}
	n, err = number(after)
	return before, n, err
}

func (f Family) hasDetails() bool { return f.Kind == KindCayley || f.Kind == KindBlocks }

// Check returns an error if the family's kind or details make no sense.
func (f Family) Check() error {
	switch {
	case !slices.Contains([]Kind{KindFree, KindCirculant, KindMultiplier, KindCayley, KindBlocks, KindToeplitz}, f.Kind):
		return errors.New("the kind must be free, circulant, multiplier, cayley, blocks or toeplitz")
	case f.Multipliers != nil && (f.Kind != KindMultiplier || f.Order == 0):
		return errors.New("multipliers go only with multiplier:ORDER")
	case f.Details != "" && (!f.hasDetails() || f.Order == 0):
		return errors.New("details go only with cayley:ORDER and blocks:ORDER")
	case f.Order == 0:
		return nil
	}
	_, err := Multiplier(f.Order, f.Multipliers...)
	if err == nil && f.Details != "" {
		_, err = f.detailed(f.Order, f.Details)
	}
	return err
}

func (f Family) detailed(order int, details string) (*Space, error) {
	if f.Kind == KindCayley {
		return cayleySpace(order, details)
	}
	return blockSpace(order, details)
}

// Spaces returns the family's spaces of one order, up to 256. For KindMultiplier
// with no multipliers that is one for each group of them. For that kind and
// KindCayley, the first is the space of all circulants.
func (f Family) Spaces(order int) (spaces []*Space) {
	details := []string{f.Details}
	switch {
	case f.Check() != nil || checkOrder(order) != nil || f.Order != 0 && f.Order != order:
		return nil
	case f.Kind == KindFree:
		return []*Space{{kind: KindFree, order: order}}
	case f.Kind == KindToeplitz:
		return []*Space{toeplitzSpace(order)}
	case f.Kind == KindCirculant || f.Multipliers != nil:
		return []*Space{orbitSpace(order, slices.Clone(f.Multipliers))}
	case f.Kind == KindMultiplier:
		for _, multipliers := range multiplierGroups(order) {
			spaces = append(spaces, orbitSpace(order, multipliers))
		}
		return spaces
	case f.Details != "":
	case f.Kind == KindCayley:
		details = cayleyDetails(order)
	default:
		details = blockDetails(order)
	}
	for _, d := range details[:min(len(details), mostGroups)] {
		if space, err := f.detailed(order, d); err == nil {
			spaces = append(spaces, space)
		}
	}
	return spaces
}
