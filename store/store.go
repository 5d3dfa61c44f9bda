// Package store keeps grades in one SQLite file: every attempt's files, the
// spec that graded it, each whole result, and every manual change.
//
// Attempts, grades, overrides and extensions are only ever added, and each
// call is one transaction, so a crash or a second writer leaves a sound file.
// It needs cgo; in a build without it, opening a database says so.
package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	_ "github.com/mattn/go-sqlite3" // the driver
)

// A DB is an open database. It is safe for concurrent use.
type DB struct {
	sql  *sql.DB
	path string
}

// Create opens a database, and first makes it, readable by its owner alone, if there is none.
func Create(ctx context.Context, path string) (*DB, error) {
	if !hasSQLite {
		return nil, errNoSQLite
	}
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o600)
	if err == nil {
		err = file.Close()
	}
	if err != nil && !errors.Is(err, fs.ErrExist) {
		return nil, err
	}
	return Open(ctx, path)
}

var errNoSQLite = errors.New("this build of grader has no database, which needs cgo; use the full program, built with a C compiler")

// Open opens a database that exists, and brings an older one up to date. One from a newer version is refused untouched.
func Open(ctx context.Context, path string) (*DB, error) {
	if !hasSQLite {
		return nil, errNoSQLite
	}
	if _, err := os.Stat(path); err != nil {
		return nil, err
	}
	absolute, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	name := strings.NewReplacer("%", "%25", "?", "%3f", "#", "%23").Replace(filepath.ToSlash(absolute))
	// A rollback journal leaves one file that can be copied; an immediate lock makes a second writer wait and not fail.
	handle, err := sql.Open("sqlite3", "file:"+name+"?mode=rw&_txlock=immediate&_busy_timeout=60000&_foreign_keys=1&_synchronous=FULL&_stmt_cache_size=64")
	if err != nil {
		return nil, err
	}
	handle.SetMaxOpenConns(1)
	db := &DB{handle, path}
	if err := db.migrate(ctx, migrations); err != nil {
		return nil, errors.Join(err, handle.Close())
	}
	return db, nil
}

// Close closes the database.
func (db *DB) Close() error { return db.sql.Close() }

func (db *DB) wrap(err error) error {
	if err == nil || errors.Is(err, ErrNotFound) {
		return err
	}
	return fmt.Errorf("%s: %w", db.path, err)
}

// ErrNotFound reports that the database has no such assignment, student or result.
var ErrNotFound = errors.New("not in the database")

// A session runs statements and keeps the first error, after which it does nothing.
// Statements take and give values of any SQL type, as database/sql does.
type session struct {
	ctx context.Context
	on  interface {
		ExecContext(context.Context, string, ...any) (sql.Result, error)
		QueryContext(context.Context, string, ...any) (*sql.Rows, error)
	}
	err error
}

func (db *DB) read(ctx context.Context, f func(*session)) error {
	// Reads are short, and watching a context costs the driver a goroutine for each row.
	s := &session{ctx: context.WithoutCancel(ctx), on: db.sql, err: ctx.Err()}
	f(s)
	return db.wrap(s.err)
}

func (db *DB) write(ctx context.Context, f func(*session)) error {
	tx, err := db.sql.BeginTx(ctx, nil)
	if err != nil {
		return db.wrap(err)
	}
	s := &session{ctx: ctx, on: tx}
	if f(s); s.err != nil {
		_ = tx.Rollback() // SQLite may have rolled back already, as on a full disk
		return db.wrap(s.err)
	}
	return db.wrap(tx.Commit())
}

// exec returns the id of the row that it inserted.
func (s *session) exec(query string, args ...any) (id int64) {
	if s.err == nil {
		var result sql.Result
		if result, s.err = s.on.ExecContext(s.ctx, query, args...); s.err == nil {
			id, s.err = result.LastInsertId()
		}
	}
	return id
}

// each scans every row into the same variables, and calls f after each.
func (s *session) each(query string, args, into []any, f func()) {
	if s.err != nil {
		return
	}
	rows, err := s.on.QueryContext(s.ctx, query, args...)
	if err != nil {
		s.err = err
		return
	}
	for s.err == nil && rows.Next() {
		if s.err = rows.Scan(into...); s.err == nil {
			f()
		}
	}
	s.err = errors.Join(s.err, rows.Err(), rows.Close())
}

// one is each for at most one row, and reports whether there was one.
func (s *session) one(query string, args []any, into ...any) (found bool) {
	s.each(query, args, into, func() { found = true })
	return found
}

func (s *session) must(found bool) {
	if !found && s.err == nil {
		s.err = ErrNotFound
	}
}
