//go:build !unix

package sat

import "os/exec"

// runGroup has no process groups here, so cancellation ends only the child itself.
func runGroup(cmd *exec.Cmd) error { return cmd.Run() }
