//go:build unix

package files

import (
	"os"
	"syscall"
)

// otherOwner returns a folder's owner, if we are root and it is not.
func otherOwner(dir string) (user, group int, other bool) {
	info, err := os.Stat(dir)
	if err != nil || os.Geteuid() != 0 {
		return 0, 0, false
	}
	owner := info.Sys().(*syscall.Stat_t)
	return int(owner.Uid), int(owner.Gid), owner.Uid != 0
}
