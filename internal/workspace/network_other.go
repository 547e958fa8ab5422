//go:build !linux

package workspace

// onNetwork reports whether other machines may use dir at the same time, which is known only on Linux.
func onNetwork(string) bool { return false }
