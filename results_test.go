package eliminant_test

import (
	"encoding/json"
	"fmt"
	"math/big"
	"os"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eliminant/eliminant/certify"
	"github.com/eliminant/eliminant/elim/crossing"
	"github.com/eliminant/eliminant/elim/curve"
	"github.com/eliminant/eliminant/elim/implicit"
	"github.com/eliminant/eliminant/elim/intersect"
	"github.com/eliminant/eliminant/elim/mrep"
	"github.com/eliminant/eliminant/elim/nearest"
	"github.com/eliminant/eliminant/elim/project"
	"github.com/eliminant/eliminant/elim/ruled"
	"github.com/eliminant/eliminant/elim/topology"
	"github.com/eliminant/eliminant/factor"
	"github.com/eliminant/eliminant/geom"
	"github.com/eliminant/eliminant/geom/cadfile"
	"github.com/eliminant/eliminant/groebner"
	"github.com/eliminant/eliminant/groebner/solve"
	"github.com/eliminant/eliminant/linalg"
	"github.com/eliminant/eliminant/numeric"
	"github.com/eliminant/eliminant/parse"
	"github.com/eliminant/eliminant/residual"
	"github.com/eliminant/eliminant/ring"
	"github.com/eliminant/eliminant/rootcheck"
	"github.com/eliminant/eliminant/symbolic/general"
	"github.com/eliminant/eliminant/symbolic/matrix"
	"github.com/eliminant/eliminant/symbolic/shape"
	"github.com/eliminant/eliminant/symbolic/system"
)

func polys(r *ring.Ring, texts ...string) (list []ring.Poly) {
	for _, text := range texts {
		list = append(list, must(parse.Poly(r, text)))
	}
	return list
}

func shapeOf(lines string) *geom.Shape {
	return must(parse.Shape("shape", []byte(strings.ReplaceAll(lines, "; ", "\n"))))
}

// algebraResults and geometryResults call the library as a user does.
func algebraResults(t *testing.T) map[string]any {
	ctx, r := t.Context(), ring.New("x", "y")
	system, cubic := polys(r, "x^2 + y^2 - 1", "y - x^2"), ring.UniOf(0, -2, 0, 0, 1)
	a := linalg.FromInt64s([][]int64{{1, 2, 3}, {4, 5, 7}})
	reals, others, err := numeric.ComplexRoots(ctx, cubic)
	require.NoError(t, err)
	basis := must(groebner.Compute(ctx, system, groebner.Options{Cofactors: true}))
	solved := must(solve.Solve(ctx, system, solve.Options{Complex: true}))
	circles := polys(ring.New("x", "y", "r"), "x^2 + y^2 - r", "x^2 + y^2 - 2*x", "x^2 + y^2 - 2*y")
	return map[string]any{
		"ring":        must(r.WithOrder(ring.Lex()).WithModulus(7)),
		"order":       ring.Block(1, ring.Lex(), ring.GrevLex()),
		"square-free": must(cubic.Pow(2).SquareFreeFactors(ctx)),
		"factors":     must(factor.Poly(ctx, polys(r, "-2*x^3*(x - y)^2*(y + 1)")[0])),
		"uni factors": must(factor.Uni(ctx, cubic)),
		"echelon":     must(linalg.RREF(ctx, a, linalg.Options{})),
		"linear":      must(linalg.Solve(ctx, a, linalg.Identity(2), linalg.Options{})),
		"poly matrix": linalg.FromPolys(r, [][]ring.Poly{system, system}),
		"real roots":  reals,
		"other roots": others,
		"basis":       basis,
		"packed":      must(groebner.ComputePacked(ctx, system, groebner.Options{})),
		"series":      must(basis.HilbertSeries(ctx)),
		"solutions":   solved,
		"boxes":       must(solved.Boxes(ctx, 20)),
		"huge":        must(solve.Solve(ctx, polys(r, "x - 10^400", "10^400*y^2 - 2/10^400"), solve.Options{})),
		"unproved":    must(solve.Solve(ctx, system[:1], solve.Options{NoProof: true})),
		"residues":    must(solve.Modulo(ctx, polys(must(r.WithModulus(7)), "x^2 - 2", "y - x"), solve.Options{})),
		"residual":    must(residual.Resultant(ctx, circles, []int{0, 1}, residual.Options{})),
	}
}

func geometryResults(t *testing.T) map[string]any {
	ctx, one := t.Context(), big.NewRat(1, 1)
	saddle := shapeOf("params u, v; x = u; y = v; z = u*v; u in [-2, 2]; v in [-2, 2]")
	bowl := shapeOf("params u, v; x = u; y = v; z = u^2 + v^2")
	line := shapeOf("params t; x = t; y = 1/2; z = t^2 - 1; t in [-2, 2]")
	circle := shapeOf("params t; x = 1 - t^2; y = 2*t; w = 1 + t^2")
	conoid := shapeOf("params s, t; x = t*(1 - s^2); y = 2*s*t; z = s^2; w = 1 + s^2")
	model := must(cadfile.Read(ctx, "pin.step", must(os.ReadFile("testdata/pin.step"))))
	point, far := []*big.Rat{one, big.NewRat(1, 3), big.NewRat(3, 1)}, must(parse.Number("1e400"))
	index, normals := must(nearest.ForModel(ctx, model)), must(project.NormalCongruence(ctx, saddle))
	return map[string]any{
		"shape":           saddle,
		"patch":           must(geom.PatchFromFloats([][]float64{{1, 0}, {1, 1}, {0, 1}}, geom.FloatOptions{Weights: []float64{1, 1, 2}})),
		"model":           model,
		"piece":           model.Pieces[0],
		"analytic":        model.Faces[0].Analytic,
		"faces":           model.Faces,
		"incidence":       must(geom.NewIncidence(ctx, line, saddle)),
		"implicit":        must(implicit.Equations(ctx, saddle, implicit.Options{})),
		"mrep":            must(mrep.New(ctx, circle, mrep.Options{})),
		"complex":         must(mrep.ApproximationComplex(ctx, saddle, mrep.Options{})),
		"base points":     must(mrep.BasePoints(ctx, bowl)),
		"mu-basis":        must(ruled.MuBasis(ctx, circle, ruled.Options{})),
		"rough mu-basis":  must(ruled.MuBasis(ctx, circle, ruled.Options{Tolerance: 1e-8})),
		"ruled equation":  must(ruled.Equation(ctx, conoid, ruled.Options{})),
		"study":           must(ruled.Study(ctx, conoid, ruled.Options{})),
		"feet":            must(project.Point(ctx, saddle, point, project.Options{Complex: true})),
		"far feet":        must(project.Point(ctx, circle, []*big.Rat{far, new(big.Rat)}, project.Options{})),
		"circle of feet":  must(project.Point(ctx, bowl, []*big.Rat{new(big.Rat), new(big.Rat), one}, project.Options{})),
		"model feet":      must(project.PointOnModel(ctx, model, point, project.Options{})),
		"congruence":      normals,
		"normal matrix":   must(normals.Matrix(ctx, normals.DefaultDegree())),
		"float matrix":    must(normals.FloatMatrix(ctx, normals.DefaultDegree())),
		"projection":      must(curve.Project(ctx, line, saddle, curve.Options{Components: true})),
		"tracing":         must(curve.Trace(ctx, shapeOf("params t; x = t; y = 0; z = 1"), shapeOf("params u, v; x = u; y = v; z = 0"), curve.TraceOptions{Samples: 3})),
		"intersection":    must(intersect.Surface(ctx, saddle, line, intersect.Options{})),
		"limit":           must(intersect.Surface(ctx, saddle, shapeOf("params t; x = 1; y = 0; z = 1; w = t"), intersect.Options{})),
		"nearest":         must(index.Nearest(ctx, nearest.Rat(point))),
		"nearest, at end": must(must(nearest.ForShape(ctx, circle)).Nearest(ctx, nearest.Float{-2, 0, 0})),
		"signed":          must(index.SignedAll(ctx, []nearest.Float{{1, 0, 3}})),
		"refined":         must(index.Refine(ctx, nearest.Rat(point), 30)),
		"judgement":       must(index.CheckDistance(ctx, nearest.Rat(point), one, one)),
	}
}

// laterResults has the results about curves, and those of the front layer.
func laterResults(t *testing.T) map[string]any {
	ctx, r := t.Context(), ring.New("x", "y")
	parabola, line := must(crossing.ForShape(ctx, shapeOf("x = t; y = t^2"))), must(crossing.ForShape(ctx, shapeOf("x = t; y = t + 1")))
	roots, node := polys(r, "x^2 - 2", "x - y"), polys(r, "y^2 - x^3 - x^2")
	cylinder := must(shape.New(ctx, must(parse.ShapeExpr("cylinder", []byte("x = sqrt(2)*cos(u)\ny = sin(u)\nz = v")))))
	return map[string]any{
		"crossings":   must(crossing.Curves(ctx, parabola, line, crossing.Options{})),
		"overlap":     must(crossing.Curves(ctx, line, line, crossing.Options{})),
		"topology":    must(topology.Of(ctx, node[0], topology.Options{})),
		"zeros":       must(topology.RealZeros(ctx, roots)),
		"roots":       must(rootcheck.Check(ctx, roots, rootcheck.Floats([][]float64{{1.4142135624, 1.4142135624}}), rootcheck.Options{})),
		"certificate": must(certify.Solutions(ctx, roots, must(solve.Solve(ctx, roots, solve.Options{})), certify.SolveOptions{})),
		"form":        cylinder.Form(),
		"within":      must(must(nearest.ForShape(ctx, shapeOf("x = t; y = t^2"))).Within(ctx, nearest.Float{}, big.NewRat(1, 10), nearest.WithinOptions{})),
	}
}

// symbolicResults has the results with symbols, roots and angles.
func symbolicResults(t *testing.T, noProof bool) map[string]any {
	ctx := t.Context()
	angles, _, err := parse.Problem("angles", []byte("sin(x) = 1/2\ny = sqrt(2)"))
	require.NoError(t, err)
	family := general.System{Polys: polys(ring.New("x", "y", "a"), "a*x^2 - 1", "x*y - a"), Coefficients: []string{"a"}}
	entries := must(parse.MatrixExpr("m", []byte("[[a, 1], [2, sqrt(2)]]"))).Rows()
	return map[string]any{
		"angles":    must(system.Solve(ctx, angles, system.Options{NoProof: noProof})),
		"basis":     must(general.Groebner(ctx, family, general.Options{NoProof: noProof})),
		"solutions": must(general.Solve(ctx, family, general.Options{NoProof: noProof})),
		"det":       must(matrix.Det(ctx, entries, matrix.Options{})),
		"inverse":   must(matrix.Inverse(ctx, entries, matrix.Options{})),
	}
}

func TestAResultPrintsThatItIsNotCertified(t *testing.T) {
	for _, results := range []map[string]any{algebraResults(t), geometryResults(t), laterResults(t), symbolicResults(t, false), symbolicResults(t, true)} {
		for name, result := range results {
			if value := reflect.ValueOf(result); value.Kind() == reflect.Struct && value.FieldByName("Certified").IsValid() {
				assert.Equal(t, !value.FieldByName("Certified").Bool(), strings.Contains(fmt.Sprint(result), "not certified"), name)
				assert.Contains(t, fmt.Sprint(reflect.Zero(value.Type()).Interface()), "not certified", name)
			}
		}
	}
}

// eachPart visits a value of one of this module's types, and all such values in its exported fields.
func eachPart(v reflect.Value, path string, visit func(path string, part any)) {
	if v.Kind() == reflect.Pointer && v.IsNil() {
		return
	}
	inner := reflect.Indirect(v)
	switch inner.Kind() {
	case reflect.Slice, reflect.Array:
		for i := range inner.Len() {
			eachPart(inner.Index(i), path+"[]", visit)
		}
	case reflect.Struct:
		if strings.HasPrefix(inner.Type().PkgPath(), module) {
			visit(path, v.Interface())
		}
		for field, value := range inner.Fields() {
			if field.IsExported() {
				eachPart(value, path+"."+field.Name, visit)
			}
		}
	default:
	}
}

func TestResultsPrintAndMarshal(t *testing.T) {
	unreadable := regexp.MustCompile(`0x[0-9a-f]{6}|%!|PANIC`)
	for _, results := range []map[string]any{algebraResults(t), geometryResults(t), laterResults(t), symbolicResults(t, false)} {
		for name, result := range results {
			parts := 0
			eachPart(reflect.ValueOf(result), name, func(path string, part any) {
				parts++
				assert.NotRegexp(t, unreadable, fmt.Sprint(part), path)
				text, err := json.Marshal(part)
				assert.NoError(t, err, path)
				assert.NotContains(t, string(text), "{}", path)
			})
			assert.Positive(t, parts, name)

			zero := reflect.Zero(reflect.TypeOf(result)).Interface() // as comes with an error
			assert.NotRegexp(t, unreadable, fmt.Sprint(zero), name)
			_, err := json.Marshal(zero)
			assert.NoError(t, err, name)
		}
	}
}
