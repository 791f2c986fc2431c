-- +goose Up

-- The journal's latest time, if the clock was well behind it. No earlier event has one.
ALTER TABLE verifications ADD COLUMN not_before TEXT;

DROP TRIGGER on_verification;

-- +goose StatementBegin
CREATE TRIGGER on_verification AFTER INSERT ON events WHEN NEW.type = 'verification' AND NEW.node IS NULL BEGIN
    INSERT INTO verifications
    VALUES (NEW.seq, NEW.run, NEW.body ->> 'time', ifnull(NEW.body ->> 'instrument', ''), NEW.body ->> 'verdict', NEW.body ->> 'not_before');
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
