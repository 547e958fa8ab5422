package main

import (
	"bufio"
	"os"
	"sync"
	"time"
)

const flushAfter = 20 * time.Millisecond

// promptWriter buffers standard output, because a system call for each verdict
// costs more than checking a small graph. Nothing waits longer than flushAfter.
type promptWriter struct {
	lock    sync.Mutex
	buffer  *bufio.Writer
	pending bool
}

func newPromptWriter() *promptWriter {
	return &promptWriter{buffer: bufio.NewWriterSize(os.Stdout, 64<<10)}
}

func (w *promptWriter) Write(text []byte) (int, error) {
	w.lock.Lock()
	defer w.lock.Unlock()
	if !w.pending {
		w.pending = true
		time.AfterFunc(flushAfter, func() { _ = w.flush() }) // the buffer keeps an error for the next call
	}
	return w.buffer.Write(text)
}

func (w *promptWriter) flush() error {
	w.lock.Lock()
	defer w.lock.Unlock()
	w.pending = false
	return w.buffer.Flush()
}
