// Package version names this build, for certificates and --version.
package version

import "runtime/debug"

const (
	release = "0.1.0"
	module  = "github.com/ramseysat/ramseysat"
)

// String returns the release, followed by the commit if the build recorded ours.
func String() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Path == module {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" && len(setting.Value) >= 12 {
				return release + "+" + setting.Value[:12]
			}
		}
	}
	return release
}
