package store

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"strings"
)

// applicationID marks a file as ours: "GRDR".
const applicationID = 0x47524452

// migrate takes the write lock only if there is something to do, and then looks again.
func (db *DB) migrate(ctx context.Context, steps []func(*session)) error {
	version := 0
	inspect := func(s *session) {
		var id, tables int
		s.one(`SELECT application_id, user_version, (SELECT count(*) FROM sqlite_master)
			FROM pragma_application_id, pragma_user_version`, nil, &id, &version, &tables)
		switch {
		case s.err != nil:
		case id != applicationID && (tables > 0 || version > 0), version < 0:
			s.err = errors.New("this is a database of some other program")
		case version > len(steps):
			s.err = fmt.Errorf("this database has format %d, from a newer grader; this one reads up to %d, and has "+
				"left it untouched", version, len(steps))
		}
	}
	if err := db.read(ctx, inspect); err != nil || version == len(steps) {
		return err
	}
	return db.write(ctx, func(s *session) {
		for inspect(s); version < len(steps) && s.err == nil; version++ {
			steps[version](s)
		}
		s.exec(fmt.Sprintf("PRAGMA application_id = %d; PRAGMA user_version = %d", applicationID, len(steps)))
	})
}

// update migrates a database. If the file cannot be written, as in an archive, a copy in memory is migrated and
// read in its place. The copy refuses changes as the file would.
func (db *DB) update(ctx context.Context) error {
	err := db.migrate(ctx, migrations)
	// The driver's type for errors is not there in a build without cgo.
	if err == nil || !strings.Contains(err.Error(), "readonly database") {
		return err
	}
	name := "file:" + rand.Text() + "?mode=memory&cache=shared"
	memory, err := connect(name)
	if err != nil {
		return err
	}
	file := db.sql
	db.sql = memory
	// The copy lasts as long as a connection to it does.
	if err = memory.PingContext(ctx); err == nil {
		_, err = file.ExecContext(ctx, `VACUUM INTO ?`, name)
	}
	if err = db.wrap(errors.Join(err, file.Close())); err == nil {
		err = db.migrate(ctx, migrations)
	}
	if err == nil {
		_, err = memory.ExecContext(ctx, `PRAGMA query_only = TRUE`)
	}
	return err
}
