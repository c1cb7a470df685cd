// Package plot makes figures of shapes and of answers about them.
//
// The answers come from the proved algorithms under elim. Everything between
// them and the figure is sampled in float64, and is not proved.
package plot

import (
	"errors"
	"image/color"
	"time"

	"github.com/eliminant/eliminant/cmd/eliminant/internal/picture"
)

type (
	vec = picture.Vec
	box = picture.Box
)

// Options steer a figure.
type Options struct {
	// Window, if it is not nil, is the part of space or of the plane to draw.
	Window *picture.Box
	// Azimuth and Elevation place the eye, as in [picture.Scene].
	Azimuth, Elevation float64
	// Unit, if not empty, is named on the axes of a scene.
	Unit string
	// NoProof is passed to the algorithms, and ProofTimeout to the tracing of a projection.
	NoProof      bool
	ProofTimeout time.Duration
}

var (
	black = color.NRGBA{31, 41, 55, 255}
	grey  = color.NRGBA{120, 131, 148, 255}
	blue  = color.NRGBA{43, 104, 184, 255}
	pale  = color.NRGBA{170, 199, 232, 255}
	red   = color.NRGBA{214, 45, 58, 255}
	amber = color.NRGBA{236, 150, 20, 255}

	curvePen = picture.Pen{Color: blue, Width: 2.4}
	boldPen  = picture.Pen{Color: red, Width: 3}
)

var errEmpty = errors.New("nothing to draw: the shape is outside the window, or too large for float64")

// lines returns polylines as lines of one pen.
func lines(pen picture.Pen, polylines ...[]vec) (all []picture.Line) {
	for _, points := range polylines {
		all = append(all, picture.Line{Points: points, Pen: pen})
	}
	return all
}

// runs returns the stretches of a list whose items all pass a test.
func runs[T any](list []T, test func(T) bool) (all [][]T) {
	start := 0
	for i := 0; i <= len(list); i++ {
		if i == len(list) || !test(list[i]) {
			if i > start {
				all = append(all, list[start:i])
			}
			start = i + 1
		}
	}
	return all
}

// status words whether the answer that a figure shows was proved.
func status(certified bool) string {
	if certified {
		return "certified"
	}
	return "not certified"
}

// padded returns a window of the plane around a box, neither side of which is
// much shorter than the other.
func padded(b box) box {
	size := b.Size()
	if size <= 1e-12*b.Centre().Len() {
		size = max(2, b.Centre().Len())
	}
	half := vec{0.4 * size, 0.3 * size}
	return b.With(b.Centre().Sub(half), b.Centre().Add(half)).Grown(0.06 * size)
}
