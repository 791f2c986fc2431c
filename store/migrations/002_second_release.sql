-- +goose Up

-- The journal's latest time, if the clock was well behind it. No earlier event has one.
ALTER TABLE verifications ADD COLUMN not_before TEXT;

-- Where each saved procedure's latest version is.
CREATE TABLE procedures (
    id  TEXT PRIMARY KEY,
    seq INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

-- Of the events that a restart needs besides a run's pieces, the latest of each type.
ALTER TABLE runs ADD COLUMN handed_over INTEGER;
ALTER TABLE runs ADD COLUMN resumed INTEGER;
ALTER TABLE runs ADD COLUMN parked INTEGER; -- NULL again once it is resumed

ALTER TABLE runs ADD COLUMN by_feature INTEGER NOT NULL DEFAULT 0;
ALTER TABLE runs ADD COLUMN reinspected INTEGER NOT NULL DEFAULT 0;
ALTER TABLE runs ADD COLUMN reinspected_good INTEGER NOT NULL DEFAULT 0;

ALTER TABLE judged ADD COLUMN operator TEXT;      -- where it is not the run's
ALTER TABLE judged ADD COLUMN reinspects INTEGER; -- the earlier piece event

UPDATE judged SET reinspects = CAST(l.name AS INTEGER) FROM labels l WHERE l.field = 'reinspects' AND l.seq = judged.seq;
UPDATE runs SET reinspected = again.pieces, reinspected_good = again.good
FROM (SELECT run, count(*) AS pieces, sum(verdict = 'pass') AS good FROM judged
      WHERE reinspects IS NOT NULL AND verdict <> '' GROUP BY run) again
WHERE again.run = runs.run;

-- The runs of one part that name one lot, at any bench.
CREATE TABLE lots (
    lot           INTEGER PRIMARY KEY, -- its first run
    part          TEXT NOT NULL,
    name          TEXT NOT NULL,
    started       TEXT NOT NULL,
    time          TEXT NOT NULL, -- of its latest run or verdict
    lot_size      INTEGER NOT NULL DEFAULT 0,
    sampling      TEXT,    -- the plan of its latest run that has one, as JSON
    decided       INTEGER, -- the latest decision event
    decision      TEXT NOT NULL DEFAULT '',
    customer      TEXT NOT NULL DEFAULT '',
    purchase      TEXT NOT NULL DEFAULT '', -- the customer's order
    pieces        INTEGER NOT NULL DEFAULT 0,
    inspections   INTEGER NOT NULL DEFAULT 0,
    good_first    INTEGER NOT NULL DEFAULT 0,
    good          INTEGER NOT NULL DEFAULT 0,
    sampled       INTEGER NOT NULL DEFAULT 0,
    nonconforming INTEGER NOT NULL DEFAULT 0,
    failed_later  INTEGER NOT NULL DEFAULT 0,
    result        TEXT AS (CASE
        WHEN nonconforming >= sampling ->> 're' THEN 'reject'
        WHEN sampled >= sampling ->> 'sample' THEN 'accept'
        ELSE 'open' END),
    UNIQUE (part, name)
) STRICT;

-- It holds all that a search by days or names tests, so that the lots which are passed over are not read.
CREATE INDEX lots_by_time ON lots (time, lot, started, part, name);
CREATE INDEX lots_of_part ON lots (part);
CREATE INDEX lots_by_days ON lots (julianday(substr(time, 1, 10) || ' 00:00') - julianday(substr(started, 1, 10) || ' 00:00'));

-- Every ending of a lot's name and of its part's id, so that any part of either is found as the beginning of one.
CREATE TABLE lot_endings (
    field TEXT NOT NULL, -- the column of lots
    name  TEXT NOT NULL,
    lot   INTEGER NOT NULL,
    PRIMARY KEY (field, name, lot)
) STRICT, WITHOUT ROWID;

CREATE TABLE decisions (
    lot INTEGER NOT NULL,
    seq INTEGER NOT NULL,
    PRIMARY KEY (lot, seq)
) STRICT, WITHOUT ROWID;

-- Each part's latest switch. A hub has none, since each node samples by its own.
CREATE TABLE switches (
    part       TEXT PRIMARY KEY,
    seq        INTEGER NOT NULL,
    inspection TEXT NOT NULL
) STRICT, WITHOUT ROWID;

-- The verdicts that stand in lots. A workpiece is a lot, a piece and an origin.
CREATE TABLE inspections (
    lot     INTEGER NOT NULL,
    piece   TEXT NOT NULL,
    origin  INTEGER NOT NULL,
    seq     INTEGER NOT NULL,
    verdict TEXT NOT NULL,
    time    TEXT NOT NULL, -- at a hub, where nodes' events arrive out of order; otherwise empty
    PRIMARY KEY (lot, piece, origin, time, seq)
) STRICT, WITHOUT ROWID;

CREATE INDEX failed_inspections ON inspections (lot, seq) WHERE verdict = 'fail';

-- The serial events that stand. A piece's latest names it.
CREATE VIEW serials AS
SELECT seq, run, ordinal, body ->> 'reinspects' AS reinspects FROM events e
WHERE type = 'serial' AND NOT EXISTS (SELECT 1 FROM withdrawn WHERE seq = e.seq);

-- The origin tells pieces of one name apart, and goes by the first of their inspections. It is 0 for
-- a serial number, which is unique in a lot. Running numbers are each run's own, and a file's names its import's.
CREATE VIEW origins AS
SELECT j.seq, CASE
WHEN NOT EXISTS (SELECT 1 FROM serials WHERE run = j.run AND ordinal = j.ordinal) THEN j.run -- spares the search
ELSE (
    WITH RECURSIVE back (run, ordinal, steps) AS (
        SELECT j.run, j.ordinal, 0
        UNION ALL
        SELECT earlier.run, earlier.ordinal, steps + 1
        FROM back CROSS JOIN events named CROSS JOIN events earlier ON earlier.seq = ifnull(named.body ->> 'copy_of', named.seq)
        WHERE steps < 1000 AND named.seq = (
            SELECT reinspects FROM serials WHERE run = back.run AND ordinal = back.ordinal ORDER BY seq DESC LIMIT 1))
    SELECT CASE
        WHEN NOT EXISTS (SELECT 1 FROM serials WHERE run = back.run AND ordinal = back.ordinal) THEN back.run
        ELSE (SELECT ifnull(body ->> 'import', iif(body ->> 'lot' IS NULL, seq, 0)) FROM events WHERE seq = back.run) END
    FROM back ORDER BY steps DESC LIMIT 1) END AS origin
FROM judged j;

CREATE VIEW judged_in_lots AS
SELECT l.lot, j.piece, ifnull(o.origin, j.run) AS origin, j.seq, j.verdict, iif(e.node IS NULL, '', j.time) AS time
FROM judged j CROSS JOIN runs r USING (run) CROSS JOIN lots l ON l.part = r.part AND l.name = r.lot
CROSS JOIN events e ON e.seq = j.seq CROSS JOIN origins o ON o.seq = j.seq;

-- SQLite has no procedures, so these two views stand in for them: an insert runs their triggers.
-- This one brings the derived tables up to date with an event of a rare type.
CREATE VIEW derive AS SELECT seq, type, run, node, body FROM events WHERE false;

-- This one adds a workpiece to its lot's counts, or with the sign -1 takes it out.
CREATE VIEW count_workpiece (lot, piece, origin, sign) AS SELECT 0, '', 0, 0 WHERE false;

DROP TRIGGER on_run;
DROP TRIGGER on_stop;
DROP TRIGGER on_piece;
DROP TRIGGER on_undo;
DROP TRIGGER on_instrument;
DROP TRIGGER on_verification;
DROP TRIGGER on_charting;
DROP TRIGGER on_study;
DROP TRIGGER on_block_set;
DROP TRIGGER label;

-- +goose StatementBegin
-- Every event pays for the test of each trigger on events, so the rare types go on to triggers of their own.
CREATE TRIGGER on_rare AFTER INSERT ON events WHEN NEW.type <> 'reading' AND NEW.type <> 'feature' AND NEW.type <> 'piece' BEGIN
    INSERT INTO derive VALUES (NEW.seq, NEW.type, NEW.run, NEW.node, NEW.body);
END;

CREATE TRIGGER on_run INSTEAD OF INSERT ON derive WHEN NEW.type IN ('run', 'stop', 'park', 'resume', 'operator') BEGIN
    INSERT INTO runs (run, time, bench, part, lot, operator, by_feature)
    SELECT NEW.seq, NEW.body ->> 'time', ifnull(NEW.node || '/', '') || (NEW.body ->> 'bench'), ifnull(NEW.body ->> 'part', ''),
           ifnull(NEW.body ->> 'lot', ''), ifnull(NEW.body ->> 'operator', ''), ifnull(NEW.body ->> 'by_feature', 0)
    WHERE NEW.type = 'run';
    UPDATE runs SET stopped = NEW.body ->> 'time', next = NEW.body ->> 'next' WHERE NEW.type = 'stop' AND run = NEW.run;
    UPDATE runs SET parked = NEW.seq WHERE NEW.type = 'park' AND run = NEW.run;
    UPDATE runs SET parked = NULL, resumed = NEW.seq WHERE NEW.type = 'resume' AND run = NEW.run;
    UPDATE runs SET handed_over = NEW.seq WHERE NEW.type = 'operator' AND run = NEW.run;
END;

CREATE TRIGGER on_piece AFTER INSERT ON events WHEN NEW.type = 'piece' BEGIN
    INSERT INTO judged
    SELECT NEW.seq, NEW.run, NEW.ordinal, NEW.body ->> 'time', NEW.body ->> 'piece',
           ifnull(NEW.body ->> 'verdict', ''), ifnull(NEW.body ->> 'remedy', ''), NEW.body ->> 'operator',
           (SELECT reinspects FROM serials WHERE run = NEW.run AND ordinal = NEW.ordinal ORDER BY seq DESC LIMIT 1)
    WHERE NEW.body ->> 'copy_of' IS NULL;
    INSERT OR IGNORE INTO withdrawn SELECT seq, NEW.seq FROM events
    WHERE NEW.body ->> 'copy_of' IS NOT NULL AND run = NEW.run AND ordinal = NEW.ordinal;
END;

CREATE TRIGGER on_undo INSTEAD OF INSERT ON derive WHEN NEW.type = 'undo' BEGIN
    -- At a hub, undoing a copy moves the piece to the copy's node: the original's events fall, and its own stand.
    INSERT OR IGNORE INTO withdrawn SELECT e.seq, NEW.seq
    FROM json_each(NEW.body, '$.voids') v CROSS JOIN events copy ON copy.seq = v.value
    CROSS JOIN judged j ON j.seq = copy.body ->> 'copy_of' CROSS JOIN events e ON e.run = j.run AND e.ordinal = j.ordinal;
    DELETE FROM withdrawn WHERE seq IN (
        SELECT e.seq FROM json_each(NEW.body, '$.voids') v CROSS JOIN events copy ON copy.seq = v.value
        CROSS JOIN judged j ON j.seq = copy.body ->> 'copy_of' CROSS JOIN events e ON e.run = copy.run AND e.ordinal = copy.ordinal
        CROSS JOIN withdrawn w ON w.seq = e.seq AND w.undo = copy.seq);
    INSERT OR IGNORE INTO withdrawn SELECT NEW.body ->> 'of', NEW.seq UNION SELECT value, NEW.seq FROM json_each(NEW.body, '$.voids');
    DELETE FROM judged WHERE seq IN (SELECT ifnull(body ->> 'copy_of', seq) FROM json_each(NEW.body, '$.voids') CROSS JOIN events ON seq = value);
    DELETE FROM verifications WHERE seq IN (SELECT value FROM json_each(NEW.body, '$.voids'));
    DELETE FROM studies WHERE seq IN (SELECT value FROM json_each(NEW.body, '$.voids'));
END;

CREATE TRIGGER on_instrument INSTEAD OF INSERT ON derive WHEN NEW.type = 'instrument' AND NEW.node IS NULL BEGIN
    INSERT INTO instruments VALUES (NEW.body ->> 'id', NEW.seq, NEW.body ->> 'gauge')
    ON CONFLICT (id) DO UPDATE SET seq = excluded.seq, gauge = excluded.gauge;
    INSERT INTO certified VALUES (NEW.body ->> 'id', NEW.seq, ifnull(NEW.body ->> 'certified', ''));
END;

CREATE TRIGGER on_charting INSTEAD OF INSERT ON derive WHEN NEW.type IN ('chart', 'signal', 'acknowledge', 'watched') BEGIN
    REPLACE INTO charts SELECT NEW.body ->> 'chart', NEW.seq, NEW.body ->> 'retired' IS NULL
    WHERE NEW.type = 'chart' AND NEW.node IS NULL;
    UPDATE signals SET answer = NEW.seq
    WHERE NEW.type = 'chart' AND NEW.body ->> 'retired' AND chart = NEW.body ->> 'chart' AND answer IS NULL;
    INSERT INTO signals
    SELECT NEW.seq, NEW.body ->> 'chart', NEW.body ->> 'of', ifnull(NEW.node || '/', '') || (NEW.body ->> 'bench'), NULL
    WHERE NEW.type = 'signal';
    UPDATE signals SET answer = NEW.seq
    WHERE NEW.type = 'acknowledge' AND answer IS NULL AND bench = ifnull(NEW.node || '/', '') || (NEW.body ->> 'bench')
      AND chart = NEW.body ->> 'chart' AND seq <= NEW.body ->> 'of';
    UPDATE watched SET seq = max(seq, NEW.body ->> 'of') WHERE NEW.type IN ('signal', 'watched') AND NEW.node IS NULL;
END;

CREATE TRIGGER on_study INSTEAD OF INSERT ON derive WHEN NEW.type = 'study' AND NEW.node IS NULL BEGIN
    INSERT INTO studies
    VALUES (NEW.seq, NEW.run, NEW.body ->> 'time', ifnull(NEW.body ->> 'instrument', ''), NEW.body ->> 'kind', NEW.body ->> 'verdict');
END;

CREATE TRIGGER on_verification INSTEAD OF INSERT ON derive WHEN NEW.type = 'verification' AND NEW.node IS NULL BEGIN
    INSERT INTO verifications
    VALUES (NEW.seq, NEW.run, NEW.body ->> 'time', ifnull(NEW.body ->> 'instrument', ''), NEW.body ->> 'verdict', NEW.body ->> 'not_before');
END;

CREATE TRIGGER on_record INSTEAD OF INSERT ON derive WHEN NEW.type IN ('block_set', 'procedure', 'switch') AND NEW.node IS NULL BEGIN
    REPLACE INTO block_sets SELECT NEW.body ->> 'id', NEW.seq WHERE NEW.type = 'block_set';
    REPLACE INTO procedures SELECT NEW.body ->> 'id', NEW.seq WHERE NEW.type = 'procedure';
    REPLACE INTO switches SELECT NEW.body ->> 'part', NEW.seq, NEW.body ->> 'inspection' WHERE NEW.type = 'switch';
END;

CREATE TRIGGER on_lot INSTEAD OF INSERT ON derive WHEN NEW.type IN ('decision', 'order') BEGIN
    UPDATE lots SET customer = ifnull(NEW.body ->> 'customer', ''), purchase = ifnull(NEW.body ->> 'order', '')
    WHERE NEW.type = 'order' AND part = NEW.body ->> 'part' AND name = NEW.body ->> 'lot';
    INSERT INTO decisions SELECT lot, NEW.seq FROM lots
    WHERE NEW.type = 'decision' AND part = NEW.body ->> 'part' AND name = NEW.body ->> 'lot';
    -- A node that was out of reach must not overturn a later decision.
    UPDATE lots SET decided = NEW.seq, decision = NEW.body ->> 'decision'
    WHERE NEW.type = 'decision' AND part = NEW.body ->> 'part' AND name = NEW.body ->> 'lot'
      AND (NEW.node IS NULL OR NOT EXISTS (SELECT 1 FROM events WHERE seq = decided AND body ->> 'time' > NEW.body ->> 'time'));
END;

CREATE TRIGGER label AFTER INSERT ON judged BEGIN
    INSERT INTO judged_hours VALUES (
        substr(NEW.time, 1, 13), ifnull((SELECT first FROM judged_hours WHERE hour > NEW.time ORDER BY hour LIMIT 1), NEW.seq), NEW.seq)
    ON CONFLICT (hour) DO UPDATE SET last = excluded.last;
    INSERT OR IGNORE INTO labels SELECT field, name, NEW.seq FROM (
        SELECT 'piece' AS field, NEW.piece AS name
        UNION ALL SELECT 'verdict', NEW.verdict
        UNION ALL SELECT 'verdict', NEW.remedy
        UNION ALL SELECT 'part', part FROM runs WHERE run = NEW.run
        UNION ALL SELECT 'lot', lot FROM runs WHERE run = NEW.run
        UNION ALL SELECT 'operator', ifnull(NEW.operator, operator) FROM runs WHERE run = NEW.run
        UNION ALL SELECT 'bench', bench FROM runs WHERE run = NEW.run
        UNION ALL SELECT 'node', node FROM events WHERE seq = NEW.seq
        UNION ALL SELECT 'instrument', value FROM events e, json_each(json_extract(e.body, '$.gauge', '$.instrument'))
            WHERE e.run = NEW.run AND e.ordinal = NEW.ordinal AND e.type = 'reading'
              AND NOT EXISTS (SELECT 1 FROM withdrawn WHERE withdrawn.seq = e.seq)
        UNION ALL SELECT 'reinspects', NEW.reinspects
    ) WHERE name <> '';
END;

CREATE TRIGGER reinspection_in AFTER INSERT ON judged WHEN NEW.reinspects IS NOT NULL AND NEW.verdict <> '' BEGIN
    UPDATE runs SET reinspected = reinspected + 1, reinspected_good = reinspected_good + (NEW.verdict = 'pass') WHERE run = NEW.run;
END;

CREATE TRIGGER reinspection_out AFTER DELETE ON judged WHEN OLD.reinspects IS NOT NULL AND OLD.verdict <> '' BEGIN
    UPDATE runs SET reinspected = reinspected - 1, reinspected_good = reinspected_good - (OLD.verdict = 'pass') WHERE run = OLD.run;
END;

CREATE TRIGGER lot_of_run AFTER INSERT ON runs WHEN NEW.lot <> '' BEGIN
    INSERT INTO lots (lot, part, name, started, time, lot_size, sampling)
    SELECT NEW.run, NEW.part, NEW.lot, NEW.time, NEW.time, ifnull(body ->> 'lot_size', 0), body ->> 'sampling' FROM events WHERE seq = NEW.run
    ON CONFLICT (part, name) DO UPDATE SET
        started = min(started, excluded.started), time = max(time, excluded.time),
        lot_size = ifnull(nullif(excluded.lot_size, 0), lot_size), sampling = ifnull(excluded.sampling, sampling);
END;

CREATE TRIGGER list_endings AFTER INSERT ON lots BEGIN
    INSERT INTO lot_endings SELECT field, name, NEW.lot FROM (
        WITH RECURSIVE ending (field, name) AS (
            VALUES ('name', substr(NEW.name, 1, 200)), ('part', substr(NEW.part, 1, 200))
            UNION ALL SELECT field, substr(name, 2) FROM ending WHERE length(name) > 1)
        SELECT * FROM ending);
END;

CREATE TRIGGER lot_in AFTER INSERT ON judged WHEN (SELECT lot FROM runs WHERE run = NEW.run) <> '' BEGIN
    INSERT INTO inspections SELECT * FROM judged_in_lots WHERE seq = NEW.seq;
    UPDATE lots SET time = NEW.time WHERE (part, name) = (SELECT part, lot FROM runs WHERE run = NEW.run) AND time < NEW.time;
END;

CREATE TRIGGER lot_out AFTER DELETE ON judged BEGIN
    DELETE FROM inspections WHERE piece = OLD.piece AND seq = OLD.seq
        AND lot = (SELECT l.lot FROM runs r CROSS JOIN lots l ON l.part = r.part AND l.name = r.lot WHERE r.run = OLD.run);
END;

-- Whenever a workpiece's inspections change, it is taken out of the counts as it was and put back as it is.
CREATE TRIGGER before_inspection BEFORE INSERT ON inspections BEGIN
    INSERT INTO count_workpiece VALUES (NEW.lot, NEW.piece, NEW.origin, -1);
END;

CREATE TRIGGER after_inspection AFTER INSERT ON inspections BEGIN
    INSERT INTO count_workpiece VALUES (NEW.lot, NEW.piece, NEW.origin, 1);
END;

CREATE TRIGGER before_withdrawal BEFORE DELETE ON inspections BEGIN
    INSERT INTO count_workpiece VALUES (OLD.lot, OLD.piece, OLD.origin, -1);
END;

CREATE TRIGGER after_withdrawal AFTER DELETE ON inspections BEGIN
    INSERT INTO count_workpiece VALUES (OLD.lot, OLD.piece, OLD.origin, 1);
END;

-- A workpiece enters the sample with its first inspection that passed or failed. Rework does not take it out.
CREATE TRIGGER count_workpiece INSTEAD OF INSERT ON count_workpiece
WHEN EXISTS (SELECT 1 FROM inspections WHERE lot = NEW.lot AND piece = NEW.piece AND origin = NEW.origin) BEGIN
    UPDATE lots SET (pieces, inspections, good_first, good, sampled, nonconforming, failed_later) = (
        WITH own AS NOT MATERIALIZED (SELECT * FROM inspections WHERE lot = NEW.lot AND piece = NEW.piece AND origin = NEW.origin)
        SELECT pieces + NEW.sign,
               inspections + NEW.sign * (SELECT count(*) FROM own),
               good_first + NEW.sign * (SELECT verdict = 'pass' FROM own ORDER BY time, seq LIMIT 1),
               good + NEW.sign * (SELECT verdict = 'pass' FROM own ORDER BY time DESC, seq DESC LIMIT 1),
               sampled + NEW.sign * EXISTS (SELECT 1 FROM own WHERE verdict IN ('pass', 'fail')),
               nonconforming + NEW.sign * ((SELECT verdict FROM own WHERE verdict IN ('pass', 'fail') ORDER BY time, seq LIMIT 1) IS 'fail'),
               failed_later + NEW.sign * ((SELECT verdict FROM own ORDER BY time DESC, seq DESC LIMIT 1) = 'fail'
                   AND (SELECT verdict FROM own WHERE verdict IN ('pass', 'fail') ORDER BY time, seq LIMIT 1) IS 'pass'))
    WHERE lot = NEW.lot;
END;
-- +goose StatementEnd

INSERT INTO lots (lot, part, name, started, time)
SELECT min(run), part, lot, min(time), max(time) FROM runs WHERE lot <> '' GROUP BY part, lot;
UPDATE lots SET time = max(lots.time, latest.time)
FROM (SELECT r.part, r.lot, max(j.time) AS time FROM judged j CROSS JOIN runs r USING (run) GROUP BY r.part, r.lot) latest
WHERE latest.part = lots.part AND latest.lot = lots.name;
INSERT INTO inspections SELECT * FROM judged_in_lots;

DROP VIEW readings;
DROP VIEW features;
DROP VIEW pieces;

-- A reading that was carried over to a re-inspection is in the view once, where it was taken.
CREATE VIEW readings AS
SELECT e.seq, body ->> 'time' AS time, ifnull(node || '/', '') || (body ->> 'bench') AS bench, e.run, e.ordinal, r.part, r.lot,
       ifnull((SELECT body ->> 'operator' FROM events
               WHERE r.handed_over AND run = e.run AND ordinal = e.ordinal AND type = 'piece' ORDER BY seq DESC LIMIT 1), r.operator) AS operator,
       body ->> 'piece' AS piece, body ->> 'feature' AS feature,
       body ->> 'section' AS section, body ->> 'direction' AS direction, body ->> 'gauge' AS gauge,
       body ->> 'instrument' AS instrument, body ->> 'raw' AS raw, body ->> 'value' AS value, body ->> 'unit' AS unit,
       body ->> 'min' AS min, body ->> 'max' AS max, body ->> 'verdict' AS verdict, body ->> 'remedy' AS remedy,
       body ->> 'instrument_status' AS instrument_status, body ->> 'out_of_range' AS out_of_range
FROM events e LEFT JOIN runs r USING (run)
WHERE type = 'reading' AND body ->> 'carried' IS NULL AND e.seq NOT IN (SELECT seq FROM withdrawn);

CREATE VIEW features AS
SELECT e.seq, body ->> 'time' AS time, r.bench, e.run, e.ordinal, r.part, r.lot,
       ifnull((SELECT body ->> 'operator' FROM events
               WHERE r.handed_over AND run = e.run AND ordinal = e.ordinal AND type = 'piece' ORDER BY seq DESC LIMIT 1), r.operator) AS operator,
       body ->> 'piece' AS piece, body ->> 'feature' AS feature,
       body ->> 'verdict' AS verdict, body ->> 'remedy' AS remedy, body ->> 'convention' AS convention,
       body ->> '$.form.ovality' AS ovality, body ->> '$.form.taper' AS taper,
       body ->> '$.form.barrel' AS barrel, body ->> '$.form.saddle' AS saddle,
       body ->> '$.form.profile' AS profile, body ->> '$.form.cylindricity' AS cylindricity, body ->> 'carried' AS carried
FROM events e JOIN runs r USING (run)
WHERE type = 'feature' AND e.seq NOT IN (SELECT seq FROM withdrawn);

CREATE VIEW pieces AS
SELECT j.seq, j.time, r.bench, j.run, j.ordinal, r.part, r.lot, ifnull(j.operator, r.operator) AS operator, j.piece, j.verdict,
       nullif(j.remedy, '') AS remedy, j.reinspects
FROM judged j JOIN runs r USING (run);
