// Package report has the phrases that the String methods of all results share.
package report

import (
	"fmt"
	"math"
	"math/big"
	"strings"
)

// Each returns the items as the verb %v prints them.
func Each[T any](items []T) []string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = fmt.Sprint(item)
	}
	return texts
}

// Labelled is [Each] with a label before every item.
func Labelled[T any](label string, items []T) []string {
	texts := Each(items)
	for i, text := range texts {
		texts[i] = label + ": " + text
	}
	return texts
}

// Tuple returns the items as "(a, b, c)".
func Tuple[T any](items []T) string { return "(" + strings.Join(Each(items), ", ") + ")" }

// Count returns "1 face" or "2 faces".
func Count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", many)
}

// Where adds a line such as "where a != 0, b != 0", if there are any conditions.
func Where[T any](lines []string, nonZero []T) []string {
	if len(nonZero) == 0 {
		return lines
	}
	return append(lines, "where "+strings.Join(Each(nonZero), " != 0, ")+" != 0")
}

// Result joins the lines of a result, or takes the line empty if there is none. A result that
// is not certified gets a last line that says so, with the reason if there is one.
func Result(lines []string, empty string, certified bool, reason string) string {
	text := strings.Join(lines, "\n")
	if len(lines) == 0 {
		text = empty
	}
	if certified {
		return text
	}
	return text + "\n" + strings.TrimSuffix("not certified: "+reason, ": ")
}

// Number returns the midpoint of an interval as the verb %v prints a float64, with 17 digits
// if it is outside the range of one, and "0" if the interval holds 0.
func Number(lo, hi *big.Rat) string {
	if lo == nil || hi == nil || lo.Sign()*hi.Sign() <= 0 {
		return "0"
	}
	mid := new(big.Rat).Add(lo, hi)
	mid.Quo(mid, big.NewRat(2, 1))
	if x, _ := mid.Float64(); math.Abs(x) >= 0x1p-1022 && !math.IsInf(x, 0) {
		return fmt.Sprint(x)
	}
	return new(big.Float).SetPrec(64).SetRat(mid).Text('g', 17)
}

// Complex joins the texts of a real and an imaginary part, as in "1.5", "2i" or "1.5 - 2i".
func Complex(re, im string) string {
	size, negative := strings.CutPrefix(im, "-")
	switch {
	case size == "0" || size == "":
		return re
	case re == "0":
		return im + "i"
	case negative:
		return re + " - " + size + "i"
	}
	return re + " + " + size + "i"
}
