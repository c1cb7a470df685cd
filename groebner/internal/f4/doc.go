// Package f4 is Faugère's F4 algorithm modulo primes below 2³¹ ("A new efficient
// algorithm for computing Gröbner bases (F4)", J. Pure Appl. Algebra 139, 1999),
// its lifting to Q, and the proof of the result.
//
// # One step
//
// A step takes all critical pairs of least degree. The two halves of each are
// multiples of basis elements. One multiple for each least common multiple
// becomes a reducer and the others become targets. Symbolic preprocessing adds a
// reducer for every further monomial that a leading monomial divides, in waves
// whose divisors and products the threads look up together. The
// columns of these monomials are the pivots; the rest are free. Targets are
// reduced eight at a time, and the reduced echelon form of what is left in the
// free columns gives the new basis elements.
//
// The results of one step are rows of one matrix, so they tend to have the same
// monomials. They are stored over a shared support. Its product with a monomial,
// a shape, is then looked up once for all of them, and reducers of one shape are
// applied together.
//
// # Over Q
//
// A matrix names polynomials and columns but holds no coefficients. [Learn] runs
// modulo one prime and keeps the matrices, cut down to the targets that gave
// something new. That is the trace. [Run.Lift] replays it modulo further primes,
// with no monomial arithmetic and no reduction to zero, until the coefficients
// can be read as fractions. Small or sparse matrices are replayed one row at a time
// modulo eight primes, and the others eight rows at a time modulo one.
//
// # Proofs
//
// Every proof here is made of one kind of statement: the targets of a matrix,
// with known rational coefficients, reduce to zero. What is left of a target is
// a vector of fractions, and the structure of the matrix bounds both its size
// and a common denominator. If it vanishes modulo primes whose product exceeds
// that bound, it is zero.
//
// [Check] applies this to S-polynomials, which proves that a list is a Gröbner
// basis, and to given polynomials, which proves that they lie in its ideal. That
// ideal might still be too large. So [Lift.ProveSteps] lifts the intermediate
// polynomials too and applies the statement to each step of the trace, with the step's
// r results as further reducers. Its r targets then lie in the span of the
// results, modulo the reducers. They are independent there, because they are so
// modulo a prime. Hence the results lie in the span of the targets and the
// reducers, and by induction in the ideal of the input.
package f4
