//go:build !unix

package files

func otherOwner(string) (user, group int, other bool) { return 0, 0, false }
