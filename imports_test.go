package eliminant_test

import (
	"cmp"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module = "github.com/eliminant/eliminant/"

// mayImport lists the other public trees that each one may depend on, directly
// or through internal packages.
var mayImport = map[string][]string{
	"ring":     {},
	"factor":   {"ring"},
	"linalg":   {"ring"},
	"numeric":  {"ring", "linalg"},
	"groebner": {"ring", "factor", "linalg", "numeric"},
	"residual": {"ring", "factor", "linalg", "numeric", "groebner"},
	"geom":     {"ring"},
	"format":   {"ring", "geom"},
	"expr":     {"ring"},
	"parse":    {"ring", "expr", "geom"},
	"elim":     {"ring", "factor", "linalg", "numeric", "groebner", "residual", "geom"},

	"symbolic":    {"ring", "expr", "factor", "linalg", "numeric", "groebner", "residual", "geom", "elim"},
	"rootcheck":   {"ring", "expr", "factor", "linalg", "numeric", "groebner", "residual", "geom", "elim", "symbolic"},
	"certificate": {},
	"certify":     {"ring", "factor", "linalg", "numeric", "groebner", "residual", "geom", "elim", "certificate"},
}

// privateMayImport is mayImport for the packages of the top internal folder. One that is
// not listed may depend on no public tree.
var privateMayImport = map[string][]string{
	"internal/text":      {"ring"},
	"internal/pairs":     {"ring"},
	"internal/polylist":  {"ring"},
	"internal/staircase": {"ring"},
	"internal/euclid":    {"ring", "geom"},
	"internal/generic":   {"ring", "geom"},
	"internal/lathe":     {"ring", "geom"},
	"internal/space":     {"ring", "factor", "linalg", "numeric", "groebner", "geom"},
	"internal/trim":      {"ring", "geom"},
}

// A listed package has the paths that it depends on, and those that it or its tests import.
// Those of this module lack its name.
type listed struct {
	path          string
	deps, imports []string
}

func listPackages(t *testing.T) (all []listed) {
	const format = `{{.ImportPath}}|{{join .Deps " "}}|{{join .Imports " "}} {{join .TestImports " "}} {{join .XTestImports " "}}`
	listing, err := exec.Command("go", "list", "-f", format, "./...").Output()
	require.NoError(t, err)
	for line := range strings.Lines(strings.ReplaceAll(string(listing), module, "./")) {
		parts := strings.Split(line, "|")
		all = append(all, listed{parts[0], strings.Fields(parts[1]), strings.Fields(parts[2])})
	}
	return all
}

// tree returns the first names of a path of this module, and "" for any other.
func tree(path string, names int) string {
	parts := strings.Split(path, "/")
	if parts[0] != "." {
		return ""
	}
	return strings.Join(parts[1:min(1+names, len(parts))], "/")
}

func TestImportRule(t *testing.T) {
	checked := 0
	for _, p := range listPackages(t) {
		from := tree(p.path, 1)
		allowed, known := mayImport[from]
		switch from {
		case "", "cmd", "bench":
			continue
		case "internal":
			allowed = privateMayImport[tree(p.path, 2)]
		default:
			require.True(t, known, "the new tree %s needs a rule", from)
		}
		for _, dependency := range p.deps {
			if to := tree(dependency, 1); to != "" && to != from && to != "internal" {
				assert.Contains(t, allowed, to, "%s depends on %s", p.path, dependency)
				checked++
			}
		}
		if p.path == "./groebner" {
			assert.NotContains(t, p.deps, "./numeric", "only solving may need floats")
		}
	}
	assert.Positive(t, checked)
}

func TestAPrivatePackageLivesInTheLowestTreeThatHoldsItsUsers(t *testing.T) {
	users := map[string][]string{}
	for _, p := range listPackages(t) {
		for _, used := range p.imports {
			if used != p.path && tree(used, 1) != "" && strings.Contains(used, "/internal/") {
				users[used] = append(users[used], p.path)
			}
		}
	}
	require.NotEmpty(t, users)
	for private, list := range users {
		lowest := list[0] + "/"
		for _, user := range list {
			for lowest != "./" && !strings.HasPrefix(user+"/", lowest) {
				lowest = lowest[:strings.LastIndex(strings.TrimSuffix(lowest, "/"), "/")+1]
				lowest = cmp.Or(lowest, "./")
			}
		}
		want, _, _ := strings.Cut(lowest, "internal/")
		have, _, _ := strings.Cut(private, "internal/")
		assert.Equal(t, want, have, "%s is used by %v", private, slices.Compact(list))
	}
}
