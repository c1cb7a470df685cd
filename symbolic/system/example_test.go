package system_test

import (
	"context"
	"fmt"

	"github.com/eliminant/eliminant/parse"
	"github.com/eliminant/eliminant/symbolic/system"
)

func ExampleSolve() {
	problem, _, _ := parse.Problem("ladder", []byte("4 sin(t) = 2; d = 4 cos(t)/sqrt(3); 0 < t < pi/2"))
	result, _ := system.Solve(context.Background(), problem, system.Options{})
	fmt.Println(result, result.Certified)
	// Output: d = 2, t = pi/6 true
}

func ExampleModulo() {
	problem, _, _ := parse.Problem("circle", []byte("modulus 7; x^2 + y^2 = 1; x/y = 1"))
	result, _ := system.Modulo(context.Background(), problem, system.Options{})
	fmt.Println(result)
	// Output:
	// x = 2, y = 2
	// x = 5, y = 5
}
