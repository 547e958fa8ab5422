package main

import "github.com/spf13/cobra"

func workspaceCommands() []*cobra.Command {
	return []*cobra.Command{boundsCommand(), importCommand(), drawCommand(), reportCommand()}
}
