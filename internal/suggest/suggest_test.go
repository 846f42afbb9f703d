package suggest

import "testing"

func TestUnknown(t *testing.T) {
	known := []string{"BELA0", "BELA*", "K0"}
	for word, want := range map[string]string{
		"BELLA*": `unknown algorithm "BELLA*"; did you mean "BELA*"?`,
		"Yen":    `unknown algorithm "Yen"; use one of: BELA0, BELA*, K0`,
	} {
		if got := Unknown("algorithm", word, known).Error(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
