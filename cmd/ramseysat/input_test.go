package main

import (
	"encoding/binary"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ramseysat/ramseysat/graph/format"
)

func TestALargeFileIsRefusedWithItsSize(t *testing.T) {
	plain, packed := filepath.Join(t.TempDir(), "plain"), filepath.Join(t.TempDir(), "packed")
	gzip := binary.LittleEndian.AppendUint32(append([]byte("\x1f\x8b"), make([]byte, 2<<20)...), format.MaxSize+1)
	if err := errors.Join(os.WriteFile(plain, []byte("Dhc\n"), 0o600), os.Truncate(plain, format.MaxSize+1), os.WriteFile(packed, gzip, 0o600)); err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{plain, packed} {
		if _, err := readOne(t.Context(), path); err == nil || !strings.Contains(err.Error(), "1073741825 bytes, past the limit of 1 GiB") {
			t.Errorf("%s: %v", path, err)
		}
	}
}
