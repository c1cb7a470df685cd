package crossing_test

import (
	"context"
	"fmt"

	"github.com/eliminant/eliminant/elim/crossing"
	"github.com/eliminant/eliminant/geom"
)

func ExamplePatches() {
	ctx := context.Background()
	arch, _ := geom.PatchFromFloats([][]float64{{0, 0}, {1, 2}, {2, 0}}, geom.FloatOptions{})
	line, _ := geom.PatchFromFloats([][]float64{{0, 0.75}, {4, 0.75}}, geom.FloatOptions{})
	found, _ := crossing.Patches(ctx, arch, line, crossing.Options{})
	fmt.Println(found)
	// Output:
	// s = 0.25, t = 0.125: (0.5, 0.75, 0)
	// s = 0.75, t = 0.375: (1.5, 0.75, 0)
}
