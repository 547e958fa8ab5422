//go:build unix && !linux

package sat

import "syscall"

// dieWithParent has no equivalent here, so a child outlives a parent that is killed outright.
func dieWithParent(*syscall.SysProcAttr) {}
