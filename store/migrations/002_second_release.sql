-- +goose Up

-- The journal's latest time, if the clock was well behind it. No earlier event has one.
ALTER TABLE verifications ADD COLUMN not_before TEXT;

-- Where each saved procedure's latest version is.
CREATE TABLE procedures (
    id  TEXT PRIMARY KEY,
    seq INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

DROP TRIGGER on_verification;
DROP TRIGGER on_block_set;

-- +goose StatementBegin
CREATE TRIGGER on_verification AFTER INSERT ON events WHEN NEW.type = 'verification' AND NEW.node IS NULL BEGIN
    INSERT INTO verifications
    VALUES (NEW.seq, NEW.run, NEW.body ->> 'time', ifnull(NEW.body ->> 'instrument', ''), NEW.body ->> 'verdict', NEW.body ->> 'not_before');
END;

-- One trigger for both, since every reading pays for each trigger's test.
CREATE TRIGGER on_record AFTER INSERT ON events WHEN NEW.type IN ('block_set', 'procedure') AND NEW.node IS NULL BEGIN
    REPLACE INTO block_sets SELECT NEW.body ->> 'id', NEW.seq WHERE NEW.type = 'block_set';
    REPLACE INTO procedures SELECT NEW.body ->> 'id', NEW.seq WHERE NEW.type = 'procedure';
END;
-- +goose StatementEnd

DROP VIEW readings;

CREATE VIEW readings AS
SELECT e.seq, body ->> 'time' AS time, ifnull(node || '/', '') || (body ->> 'bench') AS bench, e.run, e.ordinal,
       r.part, r.lot, r.operator, body ->> 'piece' AS piece, body ->> 'feature' AS feature,
       body ->> 'section' AS section, body ->> 'direction' AS direction, body ->> 'gauge' AS gauge,
       body ->> 'instrument' AS instrument, body ->> 'raw' AS raw, body ->> 'value' AS value, body ->> 'unit' AS unit,
       body ->> 'min' AS min, body ->> 'max' AS max, body ->> 'verdict' AS verdict, body ->> 'remedy' AS remedy,
       body ->> 'instrument_status' AS instrument_status, body ->> 'out_of_range' AS out_of_range
FROM events e LEFT JOIN runs r USING (run)
WHERE type = 'reading' AND e.seq NOT IN (SELECT seq FROM withdrawn);
