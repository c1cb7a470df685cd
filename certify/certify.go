package certify

import (
	"context"
	"errors"
	"fmt"

	"github.com/eliminant/eliminant/certificate"
	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/ring"
)

// Options steer the search for a proof. The zero value gives a certificate that
// [certificate.Verify] accepts within its own default limit.
type Options struct {
	// Work, if positive, replaces [certificate.DefaultWork] as the limit on the check.
	Work int64
}

func (o Options) work() int64 {
	if o.Work > 0 {
		return o.Work
	}
	return certificate.DefaultWork
}

// Join returns one certificate with the claims of several, and checks it as a whole.
func Join(ctx context.Context, certs []certificate.Certificate, opt Options) (certificate.Certificate, error) {
	var claims []certificate.Claim
	for _, c := range certs {
		claims = append(claims, c.Claims...)
	}
	return checked(ctx, opt.work(), claims...)
}

func checked(ctx context.Context, limit int64, claims ...certificate.Claim) (certificate.Certificate, error) {
	work.Report(ctx, work.Status{Stage: "the check of the certificate"})
	c := certificate.New(claims...)
	_, err := c.Encode()
	if err == nil {
		_, err = certificate.Verify(ctx, c, certificate.Options{Work: limit})
	}
	if err != nil {
		return certificate.Certificate{}, err
	}
	return c, nil
}

// withLuck tries again if the checker refuses a proof, since a prime or a point may be unlucky.
func withLuck(prove func(attempt int) (certificate.Certificate, error)) (c certificate.Certificate, err error) {
	for attempt := range 3 {
		if c, err = prove(attempt); !errors.Is(err, certificate.ErrRefused) {
			break
		}
	}
	return c, err
}

// primes has one for each attempt. They are not among those that the engine starts with,
// which input that is made to be unlucky would hold.
var primes = [...]uint64{2147483053, 2147482921, 2147482801}

func noProof(reason string) error { return fmt.Errorf("%w: %s", certificate.ErrRefused, reason) }

func tooLong(reason string) error { return fmt.Errorf("%w: %s", certificate.ErrLimit, reason) }

var errSize = tooLong(fmt.Sprintf("a certificate may have %d bytes", certificate.MaxSize))

func texts(polys []ring.Poly) []string {
	list := make([]string, len(polys))
	for i, p := range polys {
		list[i] = p.String()
	}
	return list
}

// primitiveTexts returns the polynomials as the command prints them, unless they alone
// would fill a file.
func primitiveTexts(polys []ring.Poly) ([]string, error) {
	list, size := make([]string, len(polys)), 0
	for i, p := range polys {
		list[i] = p.Primitive().String()
		if size += len(list[i]); size > certificate.MaxSize {
			return nil, errSize
		}
	}
	return list, nil
}

// line is the ring of the univariate polynomials of a proof.
var line = ring.New("T")

func lineText(p ring.Uni) string { return p.Poly(line, 0).String() }
