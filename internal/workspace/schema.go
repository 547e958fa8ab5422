package workspace

import (
	"database/sql"
	"errors"
	"fmt"
)

const (
	schemaVersion = 1
	applicationID = 0x52616d73 // "Rams", which tells a workspace from other SQLite files
)

// Every row has r ≤ s, and holds the complement of a graph that was made for (s,r).
// Times are microseconds since 1970, and durations nanoseconds.
const schema = `
CREATE TABLE graphs (
	id          INTEGER PRIMARY KEY AUTOINCREMENT, -- never used twice, as messages quote it
	r           INTEGER NOT NULL,
	s           INTEGER NOT NULL,
	kind        TEXT    NOT NULL CHECK (kind IN ('witness', 'core', 'prospect')),
	lineage     TEXT    NOT NULL CHECK (lineage IN ('found', 'grown', 'imported')),
	vertices    INTEGER NOT NULL,
	violations  INTEGER NOT NULL,
	digest      BLOB    NOT NULL,
	swapped     INTEGER NOT NULL,
	source      TEXT    NOT NULL,
	parent      INTEGER NOT NULL,
	method      TEXT    NOT NULL, -- a JSON list of steps
	command     TEXT    NOT NULL,
	seed        INTEGER NOT NULL,
	version     TEXT    NOT NULL,
	time        INTEGER NOT NULL,
	cpu         INTEGER NOT NULL,
	earlier_cpu INTEGER NOT NULL,
	merged_from TEXT    NOT NULL,
	graph6      TEXT    NOT NULL,
	base        TEXT    NOT NULL, -- the parent's graph6, which outlives the parent's row
	UNIQUE (r, s, kind, lineage, digest)
) STRICT;
CREATE INDEX graphs_by_size ON graphs (r, s, kind, lineage, vertices DESC, violations, id);

CREATE TABLE milestones (
	r        INTEGER NOT NULL,
	s        INTEGER NOT NULL,
	lineage  TEXT    NOT NULL,
	vertices INTEGER NOT NULL,
	time     INTEGER NOT NULL,
	PRIMARY KEY (r, s, lineage, vertices)
) STRICT, WITHOUT ROWID;

CREATE TABLE evolutions (
	r          INTEGER NOT NULL,
	s          INTEGER NOT NULL,
	id         TEXT    NOT NULL,
	swapped    INTEGER NOT NULL,
	time       INTEGER NOT NULL,
	seed       INTEGER NOT NULL,
	mutator    TEXT    NOT NULL,
	version    TEXT    NOT NULL,
	champion   TEXT    NOT NULL,
	lineage    TEXT    NOT NULL, -- of the best witness
	graph6     TEXT    NOT NULL,
	recipe     TEXT    NOT NULL,
	points     BLOB,
	checkpoint BLOB,
	PRIMARY KEY (r, s, swapped, id)
) STRICT;
`

// querier is a database or a transaction.
type querier interface {
	QueryRow(query string, args ...any) *sql.Row
}

// checkSchema returns nil if the database is a workspace of this version, and [ErrAbsent] if it is empty.
func checkSchema(q querier) error {
	var version, application, tables int
	// This pragma alone needs no table, so it works whatever a newer schema holds.
	if err := q.QueryRow(`PRAGMA user_version`).Scan(&version); err != nil {
		return err
	}
	if version > schemaVersion {
		return fmt.Errorf("%w (schema %d, and this version knows %d), so it was left untouched; upgrade, or give another --dir", ErrNewer, version, schemaVersion)
	}
	err := q.QueryRow(`SELECT user_version, application_id, (SELECT count(*) FROM sqlite_schema) FROM pragma_user_version, pragma_application_id`).
		Scan(&version, &application, &tables)
	switch {
	case err != nil:
		return err
	case version == 0 && tables == 0:
		return ErrAbsent
	case version != schemaVersion || application != applicationID:
		return fmt.Errorf("its %s belongs to another program", FileName)
	}
	return nil
}

// setUp gives an empty database its schema. Other processes may be doing the same.
//
// A write-ahead log lets a search store its many early bests without waiting for
// the disk each time. It needs shared memory, so a network folder does without.
func (w *Workspace) setUp() error {
	err := checkSchema(w.db)
	empty := errors.Is(err, ErrAbsent)
	if err != nil && !empty {
		return err
	}
	pragmas := `PRAGMA journal_size_limit = 4194304;`
	if w.remote = onNetwork(w.dir); w.remote {
		pragmas += `PRAGMA journal_mode = DELETE;`
	} else if empty {
		pragmas += `PRAGMA journal_mode = WAL;`
	}
	if _, err := w.db.Exec(pragmas); err != nil || !empty {
		return err
	}
	return w.transact(func(tx *sql.Tx) error {
		if err := checkSchema(tx); !errors.Is(err, ErrAbsent) {
			return err
		}
		_, err := tx.Exec(schema + fmt.Sprintf(`PRAGMA application_id = %d; PRAGMA user_version = %d;`, applicationID, schemaVersion))
		return err
	})
}
