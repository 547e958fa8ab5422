package format

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding/unicode"
)

// MaxSize is the most bytes that gzip data may unpack to. Plain text has no
// limit, so that a generator's output can be read for as long as it flows.
const MaxSize = 1 << 30

const (
	gzipMagic  = "\x1f\x8b"
	bufferSize = 64 << 10
)

// unpackingError is a fault in gzip data. It has no line until the text before it is counted.
type unpackingError struct{ cause, advice string }

func (e unpackingError) Error() string { return e.cause }

// openText undoes gzip and UTF-16, and keeps a byte-order mark as its UTF-8
// form. It looks at only two bytes, so that it waits for no more than a line.
func openText(in io.Reader, limit int64) (*bufio.Reader, error) {
	text := bufio.NewReaderSize(in, bufferSize)
	start, err := text.Peek(2)
	if string(start) == gzipMagic {
		text = bufio.NewReaderSize(&unpacker{packed: text, left: limit}, bufferSize)
		start, err = text.Peek(2)
	}
	if errors.Is(err, io.EOF) {
		return bufio.NewReader(strings.NewReader(string(start))), nil
	} else if err != nil {
		return nil, err
	}
	// With no mark, UTF-16 shows by the zero half of its first character.
	order := unicode.LittleEndian
	switch {
	case string(start) == "\xff\xfe" || start[0] != 0 && start[1] == 0:
	case string(start) == "\xfe\xff" || start[0] == 0 && start[1] != 0:
		order = unicode.BigEndian
	default:
		return text, nil
	}
	return bufio.NewReaderSize(unicode.UTF16(order, unicode.IgnoreBOM).NewDecoder().Reader(text), bufferSize), nil
}

// unpacker reads gzip data up to a limit.
type unpacker struct {
	packed io.Reader
	plain  *gzip.Reader
	left   int64
}

func (u *unpacker) Read(into []byte) (n int, err error) {
	if u.plain == nil {
		u.plain, err = gzip.NewReader(u.packed)
	}
	if err == nil {
		n, err = u.plain.Read(into)
	}
	if u.left -= int64(n); u.left < 0 {
		return 0, unpackingError{fmt.Sprintf("the gzip data unpacks to more than the limit of %d GiB", MaxSize>>30), "Unpack it into a pipe, which has no limit: gzip -dc FILE | ramseysat ... -"}
	}
	if err != nil && !errors.Is(err, io.EOF) {
		err = unpackingError{"the gzip data cannot be unpacked: " + err.Error(), adviceCut}
	}
	return n, err
}
