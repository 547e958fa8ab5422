package main

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/ramseysat/ramseysat/graph"
	"github.com/ramseysat/ramseysat/graph/format"
	"github.com/ramseysat/ramseysat/verify"
)

// input is one graph of a GRAPH argument.
type input struct {
	graph  *graph.Graph
	source string     // the argument, for messages
	line   int        // where it starts; 0 for a name or a certificate
	claim  graph.Cell // a certificate's cell; otherwise zero
}

func (in input) isCertificate() bool { return in.claim != graph.Cell{} }

func (in input) place() string {
	if in.line == 0 {
		return in.source
	}
	return fmt.Sprintf("%s:%d", in.source, in.line)
}

// readInputs yields the graphs of a GRAPH argument. It yields at least once, and nothing after an error.
func readInputs(ctx context.Context, argument string) iter.Seq2[input, error] {
	return func(yield func(input, error) bool) {
		if graph.IsName(argument) {
			g, err := graph.Named(argument)
			yield(input{graph: g, source: argument}, err)
			return
		}
		err := withFile(ctx, argument, func(file io.Reader) error {
			return readAll(file, func(in input) bool {
				in.source = sourceName(argument)
				return yield(in, nil)
			})
		})
		if errors.Is(err, fs.ErrNotExist) && strings.Contains(argument, ":") {
			err = fmt.Errorf("%w; named graphs start with paley:, residues: or circulant: and an order", err)
		}
		if err != nil {
			yield(input{}, err)
		}
	}
}

func sourceName(argument string) string {
	if argument == "-" {
		return "standard input"
	}
	return argument
}

// withFile passes a file, or standard input for "-", to read. Its error starts with the file's name.
func withFile(ctx context.Context, argument string, read func(io.Reader) error) error {
	file, err := open(ctx, argument)
	if err == nil {
		defer func() { _ = file.Close() }() // it was only read
		err = read(file)
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	if err != nil {
		return fmt.Errorf("%s: %w", sourceName(argument), err)
	}
	return nil
}

// open returns a reader that a silent pipe or terminal cannot block past the end of ctx.
func open(ctx context.Context, path string) (io.ReadCloser, error) {
	if info, err := os.Stat(path); path != "-" && (err != nil || info.Mode().IsRegular()) {
		return os.Open(path)
	}
	reader, writer := io.Pipe()
	stop := context.AfterFunc(ctx, func() { writer.CloseWithError(ctx.Err()) })
	go func() {
		defer stop()
		file, err := os.Stdin, error(nil)
		if path != "-" {
			file, err = os.Open(path)
		}
		if err == nil {
			_, err = io.Copy(writer, file)
		}
		if path != "-" {
			_ = file.Close() // it was only read
		}
		writer.CloseWithError(err)
	}()
	return reader, nil
}

// readAll passes each graph to take until that returns false.
func readAll(file io.Reader, take func(input) bool) error {
	text := bufio.NewReader(transform.NewReader(file, unicode.BOMOverride(transform.Nop)))
	next := graphReader(text)
	if startsObject(text) {
		next = certificateReader(text)
	}
	for count := 0; ; count++ {
		switch in, err := next(); {
		case errors.Is(err, io.EOF) && count == 0:
			return errors.New("it holds no graph")
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		case !take(in):
			return nil
		}
	}
}

// startsObject tells JSON from graph6, which starts with a brace on 60 vertices but has no quotes.
func startsObject(text *bufio.Reader) bool {
	for length := 1; ; length++ {
		start, err := text.Peek(length)
		if marks := string(bytes.Join(bytes.Fields(start), nil)); err != nil || marks != "" && marks != "{" {
			return marks == `{"`
		}
	}
}

func graphReader(text io.Reader) func() (input, error) {
	reader := format.NewReader(text)
	return func() (input, error) {
		g, err := reader.Read()
		return input{graph: g, line: reader.Line()}, err
	}
}

func certificateReader(text io.Reader) func() (input, error) {
	decoder := json.NewDecoder(text)
	return func() (in input, err error) {
		var certificate verify.Certificate
		start := decoder.InputOffset()
		if err := decoder.Decode(&certificate); errors.Is(err, io.EOF) {
			return in, err
		} else if err != nil {
			return in, fmt.Errorf("the certificate at byte %d is damaged: %w", start, err)
		}
		in.claim, in.graph, err = certificate.Claim()
		return in, err
	}
}

// readInputList returns the graphs of an argument, which must be just one unless several are allowed.
func readInputList(ctx context.Context, argument string, several bool) (list []input, err error) {
	for in, err := range readInputs(ctx, argument) {
		if err != nil {
			return nil, err
		}
		if list = append(list, in); len(list) > 1 && !several {
			return nil, fmt.Errorf("%s: a second graph starts here; give one, for example with head -1 FILE and - as GRAPH", in.place())
		}
	}
	return list, nil
}

func readOne(ctx context.Context, argument string) (*graph.Graph, error) {
	list, err := readInputList(ctx, argument, false)
	if err != nil {
		return nil, err
	}
	return list[0].graph, nil
}
