package accounts

import (
	"context"
	"regexp"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"gaugebench/inspect/fault"
)

// Role is what an account may do. Each may do all that a lower one may.
type Role int

// The roles, from the lowest. Their numbers are stored.
const (
	Nobody    Role = iota
	Viewer         // reads
	Inspector      // measures and verifies
	Engineer       // changes parts, gauges and the register
)

var roleNames = []string{"nobody", "viewer", "inspector", "engineer"}

// ParseRole reads what Role.String wrote, of a role that an account can have.
func ParseRole(name string) (Role, error) {
	if role := Role(slices.Index(roleNames, name)); role > Nobody {
		return role, nil
	}
	return Nobody, fault.Invalidf("a role is viewer, inspector or engineer, not %.40q", name)
}

// String returns the name that ParseRole reads.
func (r Role) String() string { return roleNames[r] }

// MarshalText writes the role's name.
func (r Role) MarshalText() ([]byte, error) { return []byte(r.String()), nil }

// Account is a person or a program.
type Account struct {
	Name string `json:"name"`
	Role Role   `json:"role"`
}

// The marks are those of Uzbek names.
var validName = regexp.MustCompile(`^[\pL\pN][\pL\pM\pN._@'‘’-]*$`)

// Key returns what all spellings of a name have in common: Ada and ada are one account.
func Key(name string) string { return cases.Fold().String(norm.NFC.String(name)) }

func noAccount(name string) error {
	return fault.New(fault.NotFound, "there is no account %.64q", name)
}

// Add makes an account.
func (s *Store) Add(ctx context.Context, account Account, password string) error {
	if !validName.MatchString(account.Name) || utf8.RuneCountInString(account.Name) > 64 {
		return fault.Invalidf("an account's name is up to 64 letters, digits and . _ @ ' -, and begins with a letter or digit: %.70q is not", account.Name)
	}
	hash, err := hashPassword(ctx, password)
	if err != nil {
		return err
	}
	return s.change(ctx, fault.New(fault.Conflict, "there is an account %s already", account.Name),
		`INSERT INTO accounts VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING`, Key(account.Name), account.Name, account.Role, hash)
}

// List returns the accounts by name.
func (s *Store) List(ctx context.Context) ([]Account, error) {
	rows, err := s.db.QueryContext(ctx, `SELECT name, role FROM accounts ORDER BY key`)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	found := []Account{}
	for rows.Next() {
		var account Account
		if err := rows.Scan(&account.Name, &account.Role); err != nil {
			return nil, err
		}
		found = append(found, account)
	}
	return found, rows.Err()
}

// SetPassword changes a password and ends the account's sessions. Its tokens stay.
func (s *Store) SetPassword(ctx context.Context, name, password string) error {
	hash, err := hashPassword(ctx, password)
	if err != nil {
		return err
	}
	return s.change(ctx, noAccount(name), `UPDATE accounts SET password = ? WHERE key = ?`, hash, Key(name))
}

// SetRole changes a role, for the account's sessions and tokens too.
func (s *Store) SetRole(ctx context.Context, name string, role Role) error {
	return s.change(ctx, noAccount(name), `UPDATE accounts SET role = ? WHERE key = ?`, role, Key(name))
}

// Remove deletes an account with its sessions and tokens.
func (s *Store) Remove(ctx context.Context, name string) error {
	return s.change(ctx, noAccount(name), `DELETE FROM accounts WHERE key = ?`, Key(name))
}
