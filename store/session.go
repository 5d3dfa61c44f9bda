package store

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
)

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
	if db.isZero() {
		return errNotOpen
	}
	// Reads are short, and watching a context costs the driver a goroutine for each row.
	s := &session{ctx: context.WithoutCancel(ctx), on: db.sql, err: ctx.Err()}
	f(s)
	return db.wrap(s.err)
}

func (db *DB) write(ctx context.Context, f func(*session)) error {
	if db.isZero() {
		return errNotOpen
	}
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

// check keeps an error that is not from a statement.
func (s *session) check(err error) { s.err = cmp.Or(s.err, err) }
