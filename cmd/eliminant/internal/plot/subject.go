package plot

import (
	"context"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/geom"
	"github.com/eliminant/eliminant/internal/euclid"
	"github.com/eliminant/eliminant/internal/text/report"
	"github.com/eliminant/eliminant/internal/trim"
	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/symbolic/shape"
)

// A Subject is what a figure is about: one shape, the pieces of one with angles, or the patches of a model.
type Subject struct {
	shape  *geom.Shape
	model  *geom.Model
	trim   *trim.Model
	angles *shape.Shape
	pieces []shape.Piece // of that
}

// OfShape returns the subject that is a curve or a surface.
func OfShape(s *geom.Shape) Subject { return Subject{shape: s} }

// OfModel returns the subject that is a model, as its boundaries trim it.
func OfModel(model *geom.Model) Subject { return Subject{model: model, trim: trim.New(model)} }

// Dim returns 2 for a plane curve, and otherwise 3.
func (s Subject) Dim() int {
	if s.model == nil {
		return s.at(0).Dim()
	}
	return s.model.Dim()
}

func (s Subject) count() int {
	if s.model == nil {
		return max(1, len(s.pieces))
	}
	return len(s.model.Pieces)
}

// at returns shape i.
func (s Subject) at(i int) *geom.Shape {
	switch {
	case s.angles != nil:
		return s.pieces[i].Shape
	case s.model == nil:
		return s.shape
	case s.model.Planar:
		return s.model.Pieces[i].Patch.PlaneShape()
	}
	return s.model.Pieces[i].Patch.Shape()
}

// holds reports whether the subject has the point of shape i with these parameters.
func (s Subject) holds(i int, params [2]float64) bool {
	return s.model == nil || s.trim.Piece(i).Contains(params)
}

// isTrimmed reports whether some face has a boundary.
func (s Subject) isTrimmed() bool {
	return s.model != nil && slices.ContainsFunc(s.model.Pieces, func(p geom.Piece) bool {
		return p.Face < len(s.model.Faces) && s.model.Faces[p.Face].Boundary != nil
	})
}

// faces returns the numbers of the pieces of each face.
func (s Subject) faces() (faces [][]int) {
	for i, piece := range s.model.Pieces {
		if i == 0 || piece.Face != s.model.Pieces[i-1].Face {
			faces = append(faces, nil)
		}
		faces[len(faces)-1] = append(faces[len(faces)-1], i)
	}
	return faces
}

// unresolved counts the faces that are taken whole because their loops enclose no known region.
func (s Subject) unresolved() (count int) {
	if s.isTrimmed() {
		for _, pieces := range s.faces() {
			if face := s.trim.Piece(pieces[0]).Face; face != nil && face.Unresolved != "" {
				count++
			}
		}
	}
	return count
}

// caveats returns what a subtitle must add about the subject.
func (s Subject) caveats() (text string) {
	if count := s.unresolved(); count > 0 {
		text += "; " + report.Count(count, "face is", "faces are") + " unresolved, and drawn whole with a grid"
	}
	if s.isTrimmed() && slices.ContainsFunc(s.model.Skipped, func(s geom.Skipped) bool { return s.Missing }) {
		text += "; part of the file could not be read"
	}
	return text
}

// floatPatches returns the patches of a CAD file's surfaces in floats, or nil for another
// subject. Their weights are positive, so they need no search for poles.
func (s Subject) floatPatches(ctx context.Context) ([]euclid.Patch, error) {
	if s.model == nil || len(s.model.Faces) == 0 || len(s.model.Pieces[0].Patch.Degrees()) != 2 {
		return nil, nil
	}
	patches := make([]euclid.Patch, s.count())
	float := func(x *big.Rat) float64 {
		f, _ := x.Float64()
		return f
	}
	return patches, work.For(ctx, len(patches), func(_ context.Context, i int) error {
		exact := s.model.Pieces[i].Patch
		patches[i].Degree = [2]int(exact.Degrees())
		for _, c := range exact.Net() {
			patches[i].Control = append(patches[i].Control, euclid.Weighted{X: float(c[0]), Y: float(c[1]), Z: float(c[2]), W: float(c[3])})
		}
		return nil
	})
}

// samplers returns one for each shape.
func (s Subject) samplers(ctx context.Context) (all []*sampler, err error) {
	all = make([]*sampler, s.count())
	for i := 0; i < len(all) && err == nil; i++ {
		all[i], err = newSampler(ctx, s.at(i), 0)
	}
	return all, err
}
