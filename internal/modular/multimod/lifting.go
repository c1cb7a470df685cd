package multimod

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/work"
)

// ErrUnlucky reports that most primes do not fit the shape that a [Lifting] was
// given, so the shape itself came from an unlucky prime.
var ErrUnlucky = errors.New("multimod: most primes do not fit")

// Pieces describes many vectors of fractions, of known lengths and of very
// different heights, by their images modulo the primes of [zp.SmallPrime].
type Pieces struct {
	// Stage names the work in progress reports.
	Stage   string
	Lengths []int
	// Next is the index of the first prime not yet used. The lifting advances it.
	Next *int
	// Images takes Batch primes. In each out[i] that is not nil, it puts value j of
	// vector i modulo prime k at j·Batch + k. It returns the primes that fit, as
	// bits. It is called concurrently.
	Images func(ctx context.Context, fields []*zp.Field, out [][]uint32) (fit uint, err error)
	Batch  int
}

// A Lifting is [Rationals] for answers too large to keep all their images: it
// lifts each vector as soon as the primes suffice for it, and drops its
// residues but for those of [Lifting.Image]. That works best if the vectors come
// by ascending height. The vectors are only probable.
type Lifting struct {
	pieces   Pieces
	vectors  []pending
	fields   []*zp.Field
	places   []place // of the residues modulo each of fields
	batches  int
	skipped  int
	latest   atomic.Pointer[factor] // the last long denominator
	leaves   leaves
	prefixes sync.Map // the *CRT of the first n fields, by n
}

// pending is one vector: its residues until it is lifted, and then its value and the
// images that it keeps.
type pending struct {
	Packed
	residues [][]uint32 // by batch
	// The value that failed last, and the denominator of those before it.
	witness int
	reached *big.Int
}

type place struct{ batch, lane int }

// NewLifting starts a lifting, as yet without a prime.
func NewLifting(p Pieces) *Lifting {
	return &Lifting{pieces: p, vectors: make([]pending, len(p.Lengths))}
}

// At returns vector i. Its denominator is nil until it is lifted.
func (c *Lifting) At(i int) Packed { return c.vectors[i].Packed }

// Fields returns the primes so far, as long as none was skipped, and then nothing.
func (c *Lifting) Fields() []*zp.Field {
	if c.skipped > 0 {
		return nil
	}
	return slices.Clip(c.fields)
}

// Image returns a lifted vector modulo a batch of [Lifting.Fields], in the layout of
// [Pieces], or nil. Only long vectors keep their images, and only those from which the
// Chinese remainder theorem gave every numerator.
func (c *Lifting) Image(i, batch int) []uint32 {
	if kept := c.vectors[i].residues; c.vectors[i].Den != nil && batch < len(kept) {
		return kept[batch]
	}
	return nil
}

// Primes returns how many primes have fitted so far.
func (c *Lifting) Primes() int { return len(c.fields) }

// Finish adds primes until an ascending list of vectors is lifted, and reports false
// if that takes more than limit primes in all. On the way it lifts any other vector that it
// can, and a later call goes on with the same primes.
func (c *Lifting) Finish(ctx context.Context, wanted []int, limit int) (bool, error) {
	defer c.prefixes.Clear()
	defer c.leaves.Clear()
	others := make([]int, 0, len(c.vectors))
	for i := range c.vectors {
		if _, found := slices.BinarySearch(wanted, i); !found {
			others = append(others, i)
		}
	}
	for left := slices.Clone(wanted); ; {
		var err error
		if left, err = c.lift(ctx, left); err != nil || len(left) == 0 || len(c.fields) >= limit {
			return len(left) == 0 && err == nil, err
		}
		if others, err = c.lift(ctx, others); err != nil {
			return false, err
		}
		detail := fmt.Sprintf("%d primes done", len(c.fields))
		work.Report(ctx, work.Status{Stage: c.pieces.Stage, Done: len(wanted) - len(left), Total: len(wanted), Detail: detail})
		c.prefixes.Clear()
		if err := c.addImages(ctx); err != nil {
			return false, err
		}
		if c.skipped > len(c.fields)+2 {
			return false, ErrUnlucky
		}
	}
}

// From manyPrimes on, one rational reconstruction costs more than many images.
const manyPrimes = 384

// addImages computes a further round of images, one batch or more for each thread.
func (c *Lifting) addImages(ctx context.Context) error {
	threads, size := work.ThreadsIn(ctx), c.pieces.Batch
	count := c.batches / 12
	if len(c.fields) >= manyPrimes {
		count = c.batches / max(3, 5-len(c.fields)/(2*manyPrimes))
	}
	count = threads * (1 + count/threads)
	fields, images, fit := make([]*zp.Field, count*size), make([][][]uint32, count), make([]uint, count)
	for k := range fields {
		fields[k] = zp.SmallPrime(*c.pieces.Next + k)
	}
	*c.pieces.Next += len(fields)
	err := work.For(ctx, count, func(ctx context.Context, k int) (err error) {
		images[k] = make([][]uint32, len(c.vectors))
		for i, length := range c.pieces.Lengths {
			if c.vectors[i].Den == nil {
				images[k][i] = make([]uint32, length*size)
			}
		}
		fit[k], err = c.pieces.Images(ctx, fields[k*size:][:size], images[k])
		return err
	})
	if err != nil {
		return err
	}
	for k, image := range images {
		for lane, f := range fields[k*size:][:size] {
			if fit[k]>>lane&1 == 0 {
				c.skipped++
				continue
			}
			c.fields, c.places = append(c.fields, f), append(c.places, place{c.batches, lane})
		}
		for i, values := range image {
			if values != nil {
				c.vectors[i].residues = append(c.vectors[i].residues, values)
			}
		}
		c.batches++
	}
	return nil
}

// lift tries some vectors in order until a few have failed, and returns those that
// are still pending.
func (c *Lifting) lift(ctx context.Context, list []int) ([]int, error) {
	lifted := func(i int) bool { return c.vectors[i].Den != nil }
	if list = slices.DeleteFunc(list, lifted); len(c.fields) == 0 || len(list) == 0 {
		return list, nil
	}
	// The failures may cost a small part of a round of images.
	values := 0
	for _, i := range list {
		values += c.pieces.Lengths[i]
	}
	patience := int64(max(1, min(8, 128/len(c.fields)), values/(4*len(c.fields)+512)))
	var failed atomic.Int64
	err := work.For(ctx, len(list), func(ctx context.Context, k int) error {
		if i := list[k]; failed.Load() < patience && !c.liftVector(ctx, &c.vectors[i], c.pieces.Lengths[i]) {
			failed.Add(1)
		}
		return ctx.Err()
	})
	return slices.DeleteFunc(list, lifted), err
}

// prefix returns the Chinese remainder theorem for the first n primes.
func (c *Lifting) prefix(n int) *CRT {
	crt, known := c.prefixes.Load(n)
	if !known {
		crt, _ = c.prefixes.LoadOrStore(n, newCRT(c.fields[:n], &c.leaves))
	}
	return crt.(*CRT)
}
