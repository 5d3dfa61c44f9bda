package store

import (
	"crypto/sha256"
	"database/sql/driver"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"time"

	"github.com/grader/grader/internal/support/review"
)

// This file turns values into columns and back.

func hash(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

func timeText(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.Format(time.RFC3339Nano)
}

// A timeColumn scans what timeText wrote.
type timeColumn struct{ into *time.Time }

func (c timeColumn) Scan(value any) (err error) {
	*c.into = time.Time{}
	if text := fmt.Sprintf("%s", value); text != "" {
		*c.into, err = time.ParseInLocation(time.RFC3339Nano, text, time.UTC)
	}
	return err
}

// A jsonColumn writes and scans a value of any type as JSON.
type jsonColumn[T any] struct{ value *T }

func asJSON[T any](value *T) jsonColumn[T] { return jsonColumn[T]{value} }

func (c jsonColumn[T]) Value() (driver.Value, error) {
	text, err := json.Marshal(c.value)
	return string(text), err
}

func (c jsonColumn[T]) Scan(text any) error {
	*c.value = *new(T)
	return json.Unmarshal(fmt.Appendf(nil, "%s", text), c.value)
}

// A flagsColumn scans a JSON list of flags. It also takes a list of their sentences, which a run of an older grader
// may write while the file is being migrated.
type flagsColumn struct{ into *[]review.Flag }

func (c flagsColumn) Scan(text any) error {
	if asJSON(c.into).Scan(text) == nil {
		return nil
	}
	var sentences []string
	err := asJSON(&sentences).Scan(text)
	*c.into = flagsOf(sentences, nil)
	return err
}
