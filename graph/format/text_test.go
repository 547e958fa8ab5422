package format

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"testing"
)

func TestUnpackingStopsPastTheLimit(t *testing.T) {
	const size = 1 << 20
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := w.Write(bytes.Repeat([]byte("\n"), size)); errors.Join(err, w.Close()) != nil {
		t.Fatal(err)
	}
	for _, limit := range []int64{size, size - 1} {
		text, err := openText(bytes.NewReader(packed.Bytes()), limit)
		if err != nil {
			t.Fatal(err)
		}
		n, err := io.Copy(io.Discard, text)
		if _, refused := errors.AsType[unpackingError](err); refused != (limit < size) || n > limit {
			t.Errorf("limit %d: read %d bytes, %v", limit, n, err)
		}
	}
}
