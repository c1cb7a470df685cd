package cli

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestGrowthFollowsTheHeap(t *testing.T) {
	const mb = 1 << 20
	assert.Equal(t, 150, growthPercent(0, 0, 6*mb), "an empty heap grows to the least room")
	assert.Equal(t, 30, growthPercent(20*mb, 20*mb, 6*mb), "a small heap gets the least room")
	assert.Equal(t, 20, growthPercent(50*mb, 0, 24*mb), "a larger one gets less")
	assert.Equal(t, 1, growthPercent(1000*mb, 0, 6*mb), "a heap without pointers is cheap to collect")
	assert.Equal(t, 25, growthPercent(1000*mb, 900*mb, 6*mb), "one of pointers is not")
}
