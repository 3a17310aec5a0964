module: m202sd16la
bitmaps:
	a: &a {file: a.png, ys: 1}
	b:
		<<: *a
		invert: true
	c: *a
screens:
	s: >
		s.vfm
