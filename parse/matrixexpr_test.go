package parse_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eliminant/eliminant/parse"
)

// Each of these is the matrix with the rows a^2 - b, sqrt(2) and -1/2, 2*a/b.
var exprMatrices = []string{
	"a^2 - b, sqrt(2)\n-1/2, 2*a/b", "a^2-b sqrt(2)\n-0.5 2a/b", "a^2 - b   sqrt(2)\n-1/2   2*a/b # note", "a² − b\t√2\r\n-1/2\t2a/b\r\n",
	"a^2 - b;2^(1/2)\n-1/2;2*a/b", "\"a^2 - b\",\"sqrt(2)\"\n\"-1/2\",\"2*a/b\"", "vars a, b\naa - b, sqrt(2)\n-1/2, 2a/b",
	"vars\ta,\u00a0b\na^2-b\u00a0sqrt(2)\n-1/2\u00a02a/b",
	"row,column,entry,certified\n1,1,a^2 - b,true\n1,2,sqrt(2),true\n2,1,'-1/2,true\n2,2,2*a/b,true",
	"[[a^2 - b, sqrt(2)], [-1/2, 2*a/b]]", "[[a^2 -b, sqrt(2)],\n [-1/2, 2*\n a/b]]", "[a^2 - b, sqrt(2); -1/2, 2*a/b]",
	"syms a b\nA = [a^2 - b sqrt(2); -1/2 2*a/b];", "ans =\n\n[a^2 - b, 2^(1/2)]\n[   -1/2, (2*a)/b]",
	"import sympy as sp\na, b = sp.symbols('a b', real=True)\nM = sp.Matrix([[a**2 - b, sp.sqrt(2)], [-sp.Rational(1, 2), 2*a/b]])",
	"Matrix([\n[a**2 - b, sqrt(2)],\n[    -1/2,   2*a/b]])", "m = {{a^2 - b, Sqrt[2]}, {-1/2, (2 a)/b}};", "{{a a - b, Sqrt[2]}, {-1/2, 2 a/b}}",
	"sage: R.<a,b> = QQ[]\nsage: matrix(R, 2, 2, [a^2 - b, sqrt(2), -1/2, 2*a/b])", "matrix([a^2-b,2*cos(%pi/4)],[-1/2,2*a/b]);",
	"ring r = (0,b),(a),dp;\nmatrix m[2][2] = a2-b, sqrt(2),\n-1/2, 2*a/b;", "2×2 Matrix{Num}:\n a^2 - b  sqrt(2)\n -1//2  (2a) / b",
	`A = \begin{pmatrix} a^{2} - b & \sqrt{2} \\ -\frac{1}{2} & \frac{2a}{b} \end{pmatrix}`,
	`\begin{bmatrix} aa - b & 2\cos\frac{\pi}{4} \\ -\frac12 & 2ab^{-1} \end{bmatrix}`,
}

func TestMatricesOfExpressionsAsTheyArePasted(t *testing.T) {
	want := [][]float64{{2, 1.4142135623730951}, {-0.5, 6.0 / 7}}
	for _, text := range exprMatrices {
		e, err := parse.MatrixExpr("m.csv", []byte(text))
		if !assert.NoError(t, err, text) || !assert.Len(t, e.Rows(), 2, text) {
			continue
		}
		assert.ElementsMatch(t, []string{"a", "b"}, e.Symbols, text)
		for i, row := range e.Rows() {
			require.Len(t, row, 2, text)
			for j, entry := range row {
				assert.InDelta(t, want[i][j], entry.Float(map[string]float64{"a": 3, "b": 7}), 1e-14, text)
			}
		}
	}
}

func TestNumbersStayNumbers(t *testing.T) {
	for _, text := range append(matrices, "x,x^2\n1,-2.5\n0.125,1234", "y = a*x + b\n1,-2.5\n0.125,1234") {
		e, err := parse.MatrixExpr("m.csv", []byte(text))
		require.NoError(t, err, text)
		require.NotNil(t, e.Numbers, text)
		assert.Len(t, e.Rows(), 2, text)
	}
	e, err := parse.MatrixExpr("m.csv", []byte("x,x^2\n1,2"))
	require.NoError(t, err)
	assert.Len(t, e.Reading.Warnings, 1)
}

func TestSymbolsInATable(t *testing.T) {
	for text, symbols := range map[string]int{
		"a b\nc d": 4, "1 x\nx 1": 1, "x + 1, y\n1, 2": 2, "vars x\n1 x\n2 3": 1, "a11 a12\na21 a22": 4, "a\nb": 2, "1 sqrt(2)": 0,
		"1-λ 2\n3 4-λ": 1, "0, z + 1, -y\n-x, -y, 0": 3,
	} {
		e, err := parse.MatrixExpr("m", []byte(text))
		require.NoError(t, err, text)
		assert.Nil(t, e.Numbers, text)
		assert.Len(t, e.Symbols, symbols, text)
	}
}

func TestAStrayWordIsNoSymbol(t *testing.T) {
	for text, want := range map[string]string{
		"a b\n1 2": `m:1: entry 1: "a" is not a number; if it is a symbol`, "1 x\n2 3": `entry 2: "x" is not a number`,
		"a,b,1\nc,x^2,1\n2,total?,a+b": "nor is it a matrix of expressions: m:3:",
		"a 1 2\nb 3 4":                 `"a" is not a number`, "x a b\nc 1 2\nd 3 4": "is not a number", "1 2\n3 1O": `"1O" is not a number`,
		"1 n/a\nn/a 2": "is not a number", "1 NaN\nNaN 2": "is not a number", "width height\nleft right": "is not a number",
		"1 2\n2020-01-02 3": "is not a number", "1.5e-3 2\n3 x": `"x" is not a number`, "5m 2m\n3m 1m": "is not a number",
		"[[1, nan]]": "is not a number", "[[1, np.inf]]": "is not a number", "[[1+2j]]": "complex", "{{1, 2 + 3 I}}": "complex",
		"[[x, ...]]": "left out", "[[x, 1], [2]]": "this row has 1 entries", "[[2 x, 1], [3 y, 4]]": "ambiguous space",
		"vars a\na, b": `m:2:4: unknown name "b"`, "[[1,\n x +]]": "m:2:", "⎡x  1⎤\n⎣1  x⎦": "lose their powers", "vars a, a\na": "declared twice",
	} {
		_, err := parse.MatrixExpr("m", []byte(text))
		assert.ErrorContains(t, err, want, text)
	}
}

func FuzzMatrixExpr(f *testing.F) {
	for _, text := range exprMatrices {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		e, err := parse.MatrixExpr("m", []byte(text))
		if err != nil {
			require.Nil(t, e)
			return
		}
		rows := e.Rows()
		require.NotEmpty(t, rows[0])
		for _, row := range rows {
			require.Len(t, row, len(rows[0]))
		}
	})
}
