package evolve

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"sync/atomic"
	"time"
)

// Model writes recipes. Run calls it from several goroutines.
type Model interface {
	// Complete answers a prompt with a recipe or with edits. After an error the
	// run goes on, unless it is ErrModelLimit or ErrModelRefused, or many come in a row.
	Complete(ctx context.Context, prompt string) (reply string, err error)
}

// The errors of a Model that end a run: the first in the ordinary way, the second as a failure.
var (
	ErrModelLimit   = errors.New("the model's limit is reached")
	ErrModelRefused = errors.New("the model cannot be used")
)

// callLimit counts the calls of a model. At 0 there is no limit.
type callLimit struct {
	most int
	made atomic.Int64
}

func (c *callLimit) take() error {
	if c.made.Add(1) > int64(c.most) && c.most > 0 {
		return fmt.Errorf("%w: %d calls", ErrModelLimit, c.most)
	}
	return nil
}

const mostReplyBytes = 1 << 20

type commandModel struct {
	argv  []string
	calls callLimit
}

// Command returns a model that runs a program, with the prompt on its standard
// input, and takes its standard output as the reply. At 0, maxCalls is no limit.
func Command(argv []string, maxCalls int) (Model, error) {
	if len(argv) == 0 {
		return nil, errors.New("the command is empty")
	}
	if _, err := exec.LookPath(argv[0]); err != nil {
		return nil, err
	}
	return &commandModel{argv: argv, calls: callLimit{most: maxCalls}}, nil
}

func (c *commandModel) Complete(ctx context.Context, prompt string) (string, error) {
	if err := c.calls.take(); err != nil {
		return "", err
	}
	var reply, complaint limitedBuffer
	cmd := exec.CommandContext(ctx, c.argv[0], c.argv[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = strings.NewReader(prompt), &reply, &complaint, 300*time.Millisecond
	key := os.Getenv("OPENAI_API_KEY") // a wrapper that traces its commands prints it
	if err := cmd.Run(); err != nil {
		return "", fmt.Errorf("%s: %w: %.300s", c.argv[0], err, withoutKey(strings.TrimSpace(complaint.text.String()), key))
	}
	return withoutKey(reply.text.String(), key), nil
}

// shortestSecret is the length below which a key is a placeholder, as local servers take, and may be any word.
const shortestSecret = 8

func withoutKey(text, key string) string {
	if len(key) < shortestSecret {
		return text
	}
	return strings.ReplaceAll(text, key, "[the key]")
}

type limitedBuffer struct{ text bytes.Buffer }

func (b *limitedBuffer) Write(p []byte) (int, error) {
	if b.text.Len()+len(p) > mostReplyBytes {
		return 0, fmt.Errorf("more than %d bytes of output", mostReplyBytes)
	}
	return b.text.Write(p)
}
