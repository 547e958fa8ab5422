package graph

// field is a finite field. An element is a polynomial over the integers modulo
// the characteristic, written as the number that has its coefficients as digits.
type field struct {
	order, characteristic int
	powers                []int // of a generator of the multiplicative group
}

// newField returns the field of the given order, if that is a prime power.
func newField(order int) (field, bool) {
	if order < 2 {
		return field{}, false
	}
	f := field{order: order, characteristic: 2}
	for order%f.characteristic != 0 {
		f.characteristic++
	}
	for rest := order; rest > 1; rest /= f.characteristic {
		if rest%f.characteristic != 0 {
			return field{}, false
		}
	}
	// Try each monic polynomial as the modulus until x generates the group. One always does.
	for tail := 1; len(f.powers) != order-1; tail++ {
		f.powers = f.cycleOfX(tail)
	}
	return f, true
}

// cycleOfX returns the powers of x modulo x^degree + tail, or nil if they never return to 1.
func (f field) cycleOfX(tail int) []int {
	var powers []int
	for x := 1; len(powers) < f.order; {
		powers = append(powers, x)
		overflow := x * f.characteristic / f.order
		x = x * f.characteristic % f.order
		if x = f.subtractTimes(x, tail, overflow); x == 1 {
			return powers
		}
	}
	return nil
}

func (f field) subtract(a, b int) int { return f.subtractTimes(a, b, 1) }

// subtractTimes returns a - times·b, for times below the characteristic.
func (f field) subtractTimes(a, b, times int) int {
	p, result := f.characteristic, 0
	for place := 1; place < f.order; place *= p {
		result += (a/place%p + (p-times)*(b/place%p)) % p * place
	}
	return result
}
