package format_test

import (
	"fmt"
	"os"

	"github.com/eliminant/eliminant/format"
	"github.com/eliminant/eliminant/parse"
)

func Example() {
	system, err := parse.System("circle", []byte("vars x, y; order lex; x^2 + y^2 = 1"))
	if err != nil {
		panic(err)
	}
	page := format.Page{Format: format.Singular}
	page.Note("a circle")
	page.System("equations", system.Ring, system.Polys)
	text, err := page.Finish()
	if err != nil {
		panic(err)
	}
	if err := format.NewStream(format.Singular, os.Stdout, os.Stderr).Put(text); err != nil {
		panic(err)
	}
	// Output:
	// // a circle
	// ring Rxy = 0, (x, y), lp;
	// ideal resultEquations = x^2 + y^2 - 1;
}

func ExampleFormat_Polys() {
	system, err := parse.System("circle", []byte("x^2 + y^2 = 1/4"))
	if err != nil {
		panic(err)
	}
	text, err := format.LaTeX.Polys(system.Polys...)
	if err != nil {
		panic(err)
	}
	fmt.Print(text)
	// Output:
	// \[ x^{2} + y^{2} - \frac{1}{4} \]
}
