package parse

import (
	"errors"
	"fmt"
	"strings"

	"github.com/eliminant/eliminant/expr"
	"github.com/eliminant/eliminant/internal/text/report"
	"github.com/eliminant/eliminant/internal/text/textfile"
	"github.com/eliminant/eliminant/parse/internal/kind"
	"github.com/eliminant/eliminant/parse/internal/matrices"
	"github.com/eliminant/eliminant/ring"
)

// ExprEntries is the content of a matrix file whose entries may be expressions.
type ExprEntries struct {
	// Numbers is what [ReadMatrix] gives, if the file is a matrix of plain numbers. The
	// entries are then only there; [ExprEntries.Rows] converts them.
	Numbers *Entries
	// Symbols holds the names of the entries: as declared, or else sorted.
	Symbols []string
	// Modulus is the prime that the file says the entries are modulo, or 0.
	Modulus uint64
	// Reading says what the file was taken for.
	Reading Reading

	rows [][]*expr.Expr
}

// Rows returns the entries. There is at least one, and all rows have one length.
func (e *ExprEntries) Rows() [][]*expr.Expr {
	if e.Numbers == nil {
		return e.rows
	}
	rows := make([][]*expr.Expr, len(e.Numbers.Rows))
	for i, row := range e.Numbers.Rows {
		for _, c := range row {
			rows[i] = append(rows[i], expr.Number(c))
		}
	}
	return rows
}

// String returns the entries, a row a line.
func (e *ExprEntries) String() string {
	var lines []string
	for _, row := range e.Rows() {
		lines = append(lines, strings.Join(report.Each(row), ", "))
	}
	return strings.Join(lines, "\n")
}

// MatrixExpr reads a matrix whose entries may hold symbols, quotients and constants such as
// sqrt(2), in the formats of [Matrix]. A word in a table of numbers stays an error, unless a
// line such as "vars a, b" declares it; docs/linear-algebra.md has the rule.
func MatrixExpr(name string, data []byte) (*ExprEntries, error) {
	text, err := decode(name, data, kind.Matrix)
	if err != nil {
		return nil, err
	}
	m, numbersErr := matrices.Read(name, text)
	plain := &ExprEntries{Modulus: m.Modulus, Reading: Reading{m.Format, m.Warnings}}
	plain.Numbers = &Entries{m.Rows, plain.Modulus, plain.Reading}
	switch {
	case numbersErr == nil && !m.Titled:
		return plain, nil
	case errors.Is(numbersErr, ring.ErrLimit), m.Format == "MatrixMarket":
		return nil, numbersErr
	case numbersErr == nil && !matrices.MayBeFormulas(text):
		return plain, nil
	}
	s, err := matrices.ReadSymbolic(name, text)
	switch {
	case err == nil && !s.Doubtful:
		return &ExprEntries{Symbols: s.Symbols, Modulus: s.Modulus, Reading: Reading{s.Format, s.Warnings}, rows: s.Rows}, nil
	case numbersErr == nil && !s.Declared:
		if err == nil && s.Formulas {
			plain.Reading.Warnings = append(plain.Reading.Warnings, textfile.Errorf(name, 1, 0,
				`warning: the first row is taken for a header; if it holds entries, put a line such as "vars x" above it`))
		}
		return plain, nil
	case !s.Doubtful:
		return nil, err
	case err == nil && len(s.Symbols) > 0:
		return nil, fmt.Errorf(`%w; if it is a symbol, put a line such as "vars %s" above the matrix`, numbersErr, s.Symbols[0])
	case err != nil && s.Formulas && err.Error() != numbersErr.Error():
		return nil, fmt.Errorf("%w; nor is it a matrix of expressions: %w", numbersErr, err)
	}
	return nil, numbersErr
}
