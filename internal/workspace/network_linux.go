package workspace

import "golang.org/x/sys/unix"

// onNetwork reports whether other machines may use dir at the same time.
func onNetwork(dir string) bool {
	const lustre, gpfs, beeGFS = 0x0bd00bd0, 0x47504653, 0x19830326
	var system unix.Statfs_t
	if unix.Statfs(dir, &system) != nil {
		return false
	}
	switch uint32(system.Type) {
	case unix.NFS_SUPER_MAGIC, unix.CIFS_SUPER_MAGIC, unix.SMB2_SUPER_MAGIC, unix.AFS_SUPER_MAGIC, unix.CEPH_SUPER_MAGIC,
		unix.V9FS_MAGIC, unix.FUSE_SUPER_MAGIC, lustre, gpfs, beeGFS:
		return true
	}
	return false
}
