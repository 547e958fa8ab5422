package sat

// decide assigns the most active free variable, and reports whether there was one.
func (s *CDCL) decide() bool {
	if len(s.trail) == len(s.variables)-1 {
		return false
	}
	v := s.order.pop()
	for s.values[2*v] != 0 {
		v = s.order.pop()
		s.ticks += 30
	}
	s.ticks += 30
	s.starts = append(s.starts, len(s.trail))
	s.assign(s.phases.choose(v, s.schedule.stable), noClause)
	return true
}

// activityOrder is VSIDS: a heap of variables by how much they took part in recent conflicts.
type activityOrder struct {
	activity  []float64
	heap      []int32
	place     []int32 // in the heap, or -1
	increment float64
}

func (o *activityOrder) grow() {
	o.activity, o.place = append(o.activity, 0), append(o.place, -1)
	if v := len(o.place) - 1; v > 0 {
		o.insert(v)
	}
}

func (o *activityOrder) insert(v int) {
	if o.place[v] < 0 {
		o.heap = append(o.heap, int32(v))
		o.raise(int32(v), int32(len(o.heap)-1))
	}
}

func (o *activityOrder) bump(v int) {
	if o.activity[v] += o.increment; o.place[v] >= 0 {
		o.raise(int32(v), o.place[v])
	}
}

// decay makes earlier bumps count less, and more slowly so in stable mode.
func (o *activityOrder) decay(stable bool) {
	if stable {
		o.increment /= 0.97
	} else {
		o.increment /= 0.9
	}
	if o.increment > 1e150 {
		for v := range o.activity {
			o.activity[v] /= o.increment
		}
		o.increment = 1
	}
}

func (o *activityOrder) raise(v, at int32) {
	for activity := o.activity[v]; at > 0; at = (at - 1) / 2 {
		parent := o.heap[(at-1)/2]
		if o.activity[parent] >= activity {
			break
		}
		o.heap[at], o.place[parent] = parent, at
	}
	o.heap[at], o.place[v] = v, at
}

func (o *activityOrder) pop() int {
	top, last := o.heap[0], o.heap[len(o.heap)-1]
	o.heap, o.place[top] = o.heap[:len(o.heap)-1], -1
	if len(o.heap) == 0 {
		return int(top)
	}
	at := 0
	for child := 1; child < len(o.heap); child = 2*at + 1 {
		if child+1 < len(o.heap) && o.activity[o.heap[child+1]] > o.activity[o.heap[child]] {
			child++
		}
		if o.activity[o.heap[child]] <= o.activity[last] {
			break
		}
		o.heap[at], o.place[o.heap[child]] = o.heap[child], int32(at)
		at = child
	}
	o.heap[at], o.place[last] = last, int32(at)
	return int(top)
}
