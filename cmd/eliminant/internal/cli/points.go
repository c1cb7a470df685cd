package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"math/big"
	"os"
	"sync/atomic"

	"github.com/spf13/cobra"

	"github.com/eliminant/eliminant/cmd/eliminant/internal/crosscheck"
	"github.com/eliminant/eliminant/elim/nearest"
	"github.com/eliminant/eliminant/internal/text/textfile"
	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/parse"
)

// PointFlags are --point and --points.
type PointFlags struct{ point, Path string }

// AddPointFlags adds --point and --points, of which a command needs one.
func AddPointFlags(cmd *cobra.Command) *PointFlags {
	f := &PointFlags{}
	cmd.Flags().StringVar(&f.point, "point", "", "the point `X,Y,Z`, in exact numbers")
	cmd.Flags().StringVar(&f.Path, "points", "", "a `FILE` of points: CSV, .xyz, PLY, PCD, PTS, OBJ, OFF or STL; - for standard input")
	cmd.MarkFlagsOneRequired("point", "points")
	cmd.MarkFlagsMutuallyExclusive("point", "points")
	return f
}

// A RowPoint is a point of a file. In the plane, its z is 0.
type RowPoint [3]parse.Scalar

// Float64 returns the rounded coordinates.
func (p *RowPoint) Float64() [3]float64 { return [3]float64{p[0].Float, p[1].Float, p[2].Float} }

// Exact returns the coordinates as the file has them.
func (p *RowPoint) Exact() [3]*big.Rat { return [3]*big.Rat{p[0].Rat(), p[1].Rat(), p[2].Rat()} }

// EachPoint answers for the point of --point or for each of --points. The
// function answer appends the rendered results of one point to text.
func (s *Session) EachPoint(ctx context.Context, flags *PointFlags, dim int,
	answer func(ctx context.Context, text []byte, p nearest.Point, from RowLabel) ([]byte, error),
) error {
	if flags.Path != "" {
		return s.EachRow(ctx, Input{path: flags.Path}, parse.Points, dim, func(ctx context.Context, text []byte, row *parse.Row) ([]byte, error) {
			return answer(ctx, text, (*RowPoint)(&row.Point), RowLabel{row.Line, row.ID})
		})
	}
	coords, err := ParsePoint(flags.point, dim)
	if err != nil {
		return err
	}
	point := nearest.Rat{2: new(big.Rat)}
	copy(point[:], coords)
	text, err := answer(ctx, nil, point, RowLabel{})
	if err != nil {
		return err
	}
	return s.Out.Write(text)
}

// maxReportedRows is how many bad rows of a file get a message.
const maxReportedRows = 20

// longStream is the number of rows after which most of what an answer allocates is garbage,
// so that the collector takes up its usual pace again.
const longStream = 1 << 14

// A batch is a run of rows on its way through the threads.
type batch struct {
	rows   []parse.Row
	faults []error // of each row, or nil
	fatal  error   // what ended the file after these rows
	text   []byte
}

// EachRow answers for the rows of a stream, on all threads, in order and in
// constant memory. A row that cannot be read or answered is reported and the
// others go on; the run then ends with exit 2.
func (s *Session) EachRow(ctx context.Context, in Input, read func(string, io.Reader, int) iter.Seq2[parse.Row, error], dim int,
	answer func(ctx context.Context, text []byte, row *parse.Row) ([]byte, error),
) error {
	name, stream, err := s.Open(in)
	if err != nil {
		return err
	}
	defer stream.Close()
	counted, spare := newCountingReader(stream), make(chan *batch, 8*work.Threads())
	done, bad := 0, 0
	err = InOrder(work.WithListener(ctx, nil), batches(read(name, counted, dim), spare), func(ctx context.Context, b *batch) (*batch, error) {
		for i := range b.rows {
			if b.faults[i] != nil {
				continue
			}
			if text, err := answer(ctx, b.text, &b.rows[i]); errors.Is(err, crosscheck.ErrDisagreement) {
				return nil, textfile.Errorf(name, b.rows[i].Line, 0, "%w", err)
			} else if err != nil {
				b.faults[i] = textfile.Errorf(name, b.rows[i].Line, 0, "%w", err)
			} else {
				b.text = text
			}
		}
		return b, ctx.Err()
	}, func(b *batch) error {
		for i, fault := range b.faults {
			if reading := b.rows[i].Reading; reading != nil {
				s.WarnOf(*reading)
				s.Out.Preface(Preface{Dialect: reading.Dialect, What: "the points of " + name})
			}
			if fault == nil {
				continue
			}
			if bad++; bad <= maxReportedRows {
				s.Warnf("%v", fault)
			} else if bad == maxReportedRows+1 {
				s.Warnf("%s: further bad rows are counted, and not printed", name)
			}
		}
		if done < longStream && done+len(b.rows) >= longStream {
			PaceCollector(100)
		}
		done += len(b.rows)
		work.Report(ctx, counted.status(done))
		if err := errors.Join(s.Out.Write(b.text), b.fatal); err != nil {
			return err
		}
		select {
		case spare <- b:
		default:
		}
		return nil
	})
	if err == nil && bad > 0 {
		return &statusError{ExitBadInput, fmt.Sprintf("%d of the %d rows of %s were not answered", bad, done, name)}
	}
	return err
}

// batches groups rows, reusing spare batches. The first are small, so that a
// few slow points still spread over the threads.
func batches(rows iter.Seq2[parse.Row, error], spare <-chan *batch) iter.Seq[*batch] {
	const largest = 512
	return func(yield func(*batch) bool) {
		b, count := &batch{}, 0
		for row, err := range rows {
			if err != nil && row.Line == 0 {
				b.fatal = err
				break
			}
			b.rows, b.faults = append(b.rows, row), append(b.faults, err)
			if count++; len(b.rows) < min(largest, count/64) {
				continue
			}
			if !yield(b) {
				return
			}
			select {
			case b = <-spare:
				*b = batch{rows: b.rows[:0], faults: b.faults[:0], text: b.text[:0]}
			default:
				b = &batch{}
			}
		}
		yield(b)
	}
}

// A countingReader knows how much of a file has been read.
type countingReader struct {
	reader io.Reader
	size   int64 // 0 if it is not known
	read   atomic.Int64
}

func newCountingReader(r io.Reader) *countingReader {
	c := &countingReader{reader: r}
	if f, ok := r.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			c.size = info.Size()
		}
	}
	return c
}

func (c *countingReader) Read(p []byte) (int, error) {
	n, err := c.reader.Read(p)
	c.read.Add(int64(n))
	return n, err
}

func (c *countingReader) status(points int) work.Status {
	const leastForBar = 1 << 20 // a smaller file is read long before it is answered
	if c.size < leastForBar {
		return work.Status{Stage: "points", Done: points}
	}
	return work.Status{Stage: "KiB", Done: int(c.read.Load() >> 10), Total: int(c.size >> 10), Detail: fmt.Sprintf("%d points", points)}
}
