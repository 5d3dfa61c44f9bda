package store

import (
	"context"
	"errors"
	"fmt"
)

// applicationID marks a file as ours: "GRDR".
const applicationID = 0x47524452

// migrations[i] takes a database from version i to version i+1. A released one is never changed.
// Points are hundredths, and times are RFC 3339, with "" for unknown.
var migrations = []string{`
CREATE TABLE blobs (
	hash TEXT PRIMARY KEY,
	data BLOB NOT NULL
);
CREATE TABLE specs (
	hash TEXT PRIMARY KEY,
	text TEXT NOT NULL REFERENCES blobs
);
CREATE TABLE spec_files (
	spec TEXT NOT NULL REFERENCES specs,
	name TEXT NOT NULL,
	data TEXT NOT NULL REFERENCES blobs,
	PRIMARY KEY (spec, name)
);
CREATE TABLE assignments (
	id       TEXT PRIMARY KEY,
	title    TEXT NOT NULL,
	problems TEXT NOT NULL -- their hashes
);
CREATE TABLE students (
	assignment TEXT NOT NULL,
	id         TEXT NOT NULL,
	platform   TEXT NOT NULL,
	name       TEXT NOT NULL,
	email      TEXT NOT NULL,
	username   TEXT NOT NULL,
	number     TEXT NOT NULL,
	doubts     TEXT NOT NULL, -- a JSON list
	attempt    INTEGER,       -- the one that counts
	dropped    INTEGER NOT NULL,
	PRIMARY KEY (assignment, id)
);
CREATE TABLE attempts (
	id          INTEGER PRIMARY KEY,
	assignment  TEXT NOT NULL,
	student     TEXT NOT NULL,
	digest      TEXT NOT NULL,
	submitted   TEXT NOT NULL,
	stated      TEXT NOT NULL,
	marked_late INTEGER NOT NULL,
	recorded    TEXT NOT NULL,
	FOREIGN KEY (assignment, student) REFERENCES students
);
CREATE INDEX attempts_by_student ON attempts (assignment, student);
CREATE TABLE files (
	attempt INTEGER NOT NULL REFERENCES attempts,
	name    TEXT NOT NULL,
	data    TEXT NOT NULL REFERENCES blobs,
	refused TEXT NOT NULL,
	PRIMARY KEY (attempt, name)
);
CREATE TABLE grades (
	id           INTEGER PRIMARY KEY,
	attempt      INTEGER NOT NULL REFERENCES attempts,
	problem      TEXT NOT NULL,
	problem_hash TEXT NOT NULL,
	checker      TEXT NOT NULL,
	spec         TEXT NOT NULL REFERENCES specs,
	file         TEXT NOT NULL,
	answer       TEXT NOT NULL REFERENCES blobs,
	reusable     INTEGER NOT NULL,
	verdict      TEXT NOT NULL,
	points       INTEGER NOT NULL,
	review       INTEGER NOT NULL,
	result       TEXT NOT NULL, -- JSON
	recorded     TEXT NOT NULL
);
CREATE INDEX grades_by_attempt ON grades (attempt, problem);
CREATE INDEX grades_by_answer ON grades (answer, problem_hash, checker) WHERE reusable;
CREATE TABLE overrides (
	id         INTEGER PRIMARY KEY,
	assignment TEXT NOT NULL,
	student    TEXT NOT NULL,
	problem    TEXT NOT NULL,
	cleared    INTEGER NOT NULL,
	points     INTEGER NOT NULL,
	max_points INTEGER NOT NULL,
	automatic  INTEGER NOT NULL,
	reason     TEXT NOT NULL,
	answer     TEXT NOT NULL,
	recorded   TEXT NOT NULL,
	FOREIGN KEY (assignment, student) REFERENCES students
);
CREATE INDEX overrides_by_student ON overrides (assignment, student);
CREATE TABLE extensions (
	id         INTEGER PRIMARY KEY,
	assignment TEXT NOT NULL,
	student    TEXT NOT NULL,
	until      TEXT NOT NULL,
	recorded   TEXT NOT NULL
);
CREATE INDEX extensions_by_student ON extensions (assignment, student);
CREATE TABLE settlements (
	id       INTEGER PRIMARY KEY,
	attempt  INTEGER NOT NULL REFERENCES attempts,
	reason   TEXT NOT NULL,
	recorded TEXT NOT NULL
);
CREATE INDEX settlements_by_attempt ON settlements (attempt);
`}

// migrate takes the write lock only if there is something to do, and then looks again.
func (db *DB) migrate(ctx context.Context, steps []string) error {
	version := 0
	inspect := func(s *session) {
		var id, tables int
		s.one(`SELECT application_id, user_version, (SELECT count(*) FROM sqlite_master) FROM pragma_application_id, pragma_user_version`, nil, &id, &version, &tables)
		switch {
		case s.err != nil:
		case id != applicationID && (tables > 0 || version > 0), version < 0:
			s.err = errors.New("this is a database of some other program")
		case version > len(steps):
			s.err = fmt.Errorf("this database has format %d, from a newer grader; this one reads up to %d, and has left it untouched", version, len(steps))
		}
	}
	if err := db.read(ctx, inspect); err != nil || version == len(steps) {
		return err
	}
	return db.write(ctx, func(s *session) {
		for inspect(s); version < len(steps) && s.err == nil; version++ {
			s.exec(steps[version])
		}
		s.exec(fmt.Sprintf("PRAGMA application_id = %d; PRAGMA user_version = %d", applicationID, len(steps)))
	})
}
