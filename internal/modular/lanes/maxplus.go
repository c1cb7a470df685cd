package lanes

// Exponents is eight exponents of a factorization.
type Exponents [Width]int32

// MaxPlus raises each entry of most to that of offset plus the greatest of some
// rows of a table, if that is more. There must be a row; row i starts at
// i·len(most). The table has no negative entry, and no sum may overflow.
func MaxPlus(most, offset, table []Exponents, rows []uint32) {
	offset = offset[:len(most)]
	if haveVector() {
		maxPlusVector(most, offset, table, rows)
		return
	}
	maxPlus(most, offset, table, rows)
}

// maxPlus is the plain twin of maxPlusVector.
func maxPlus(most, offset, table []Exponents, rows []uint32) {
	for _, i := range rows {
		for k := range most {
			for lane, e := range &table[int(i)*len(most)+k] {
				most[k][lane] = max(most[k][lane], offset[k][lane]+e)
			}
		}
	}
}
