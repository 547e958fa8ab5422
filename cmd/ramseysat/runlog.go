package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/ramseysat/ramseysat/bench"
)

// runLog is the file from which bench table resumes: one JSON object a run.
type runLog struct {
	file *os.File // nil if there is no log
	runs map[bench.TableJob]bench.TableRun
}

func openRunLog(path string) (_ *runLog, err error) {
	log := &runLog{runs: map[bench.TableJob]bench.TableRun{}}
	if path == "" {
		return log, nil
	}
	if log.file, err = os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o644); err == nil {
		err = log.read()
	}
	if err != nil {
		log.close()
		return nil, fmt.Errorf("--log %s: %w", path, err)
	}
	return log, nil
}

func (l *runLog) read() error {
	text, err := io.ReadAll(l.file)
	if err != nil {
		return err
	}
	number, whole := 0, 0
	for line := range bytes.Lines(text) {
		var run bench.TableRun
		switch number++; {
		case len(bytes.TrimSpace(line)) == 0:
		case json.Unmarshal(line, &run) == nil && run.Search != "":
			l.runs[run.TableJob] = run
		case !bytes.HasSuffix(line, []byte("\n")) && bytes.HasPrefix(line, []byte(`{"r":`)):
			return l.file.Truncate(int64(whole)) // the last run was killed while it was being written
		default:
			return fmt.Errorf("line %d is not a run of bench table", number)
		}
		whole += len(line)
	}
	if len(text) > 0 && !bytes.HasSuffix(text, []byte("\n")) {
		_, err = l.file.WriteString("\n")
	}
	return err
}

func (l *runLog) add(run bench.TableRun) error {
	if l.runs[run.TableJob] = run; l.file == nil {
		return nil
	}
	return errors.Join(printJSON(l.file, run), l.file.Sync())
}

func (l *runLog) close() {
	_ = l.file.Close() // each run was synced
}
