// Package parse reads polynomials, systems, shapes, matrices and points from
// text, as people have it.
//
// A reader first recognises the dialect or format by the content, and then reads it
// strictly. [System] takes our own dialect, LaTeX, a PDF's text, and the scripts,
// sessions and files of other algebra systems. [Shape] reads a rational curve or
// surface, and [Matrix] a matrix of numbers. [Points] and [Claims] stream tables,
// point clouds and meshes. A [Reading] says what a file was taken for.
// Files may be in UTF-8, UTF-16 or Windows-1252, with any line ends.
//
// Every number is exact: 0.1 is 1/10. Text with two readings, such as 1/2x, is
// never guessed at: the error names the cause and the cure, after NAME:LINE:COL.
//
// The time and memory that any text can cause are bounded by a constant plus a
// multiple of its length. Text that asks for more, such as (x+y+z)^100000, gets
// an error that wraps [ring.ErrLimit]. docs/files.md, docs/notation.md,
// docs/shapes.md, docs/dialects.md and
// docs/tables.md list the notations and the limits.
package parse
