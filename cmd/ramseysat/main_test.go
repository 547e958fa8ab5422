package main

import (
	"os"
	"os/exec"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"ramseysat": main, "exits": exits})
}

// exits is the command "exits STATUS ARGS...": it runs ramseysat and fails unless that is its exit status.
func exits() {
	cmd := exec.Command("ramseysat", os.Args[2:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stdout, os.Stderr
	if err := cmd.Run(); strconv.Itoa(cmd.ProcessState.ExitCode()) != os.Args[1] {
		complain(err)
		os.Exit(1)
	}
}

func TestCommands(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata"})
}
