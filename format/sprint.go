package format

import (
	"io"
	"strings"

	"github.com/eliminant/eliminant/ring"
)

// Polys returns polynomials of one ring in the format, after any declaration that the format needs.
func (f Format) Polys(polys ...ring.Poly) (string, error) {
	return f.Sprint(func(p *Page) { p.Polys("equations", polys...) })
}

// Sprint returns the text of one page, which fill lays out. It leaves out the notes that the
// format has no place for, such as those beside a table in CSV.
func (f Format) Sprint(fill func(*Page)) (string, error) {
	page := Page{Format: f}
	fill(&page)
	marked, err := page.Finish()
	if err != nil {
		return "", err
	}
	var text strings.Builder
	err = NewStream(f, &text, io.Discard).Put(marked)
	return text.String(), err
}
