-- +goose Up
PRAGMA application_id = 0x47424a31;

-- The journal. Every other table is derived from it, by the triggers below.
CREATE TABLE events (
    seq      INTEGER PRIMARY KEY,
    type     TEXT NOT NULL,
    run      INTEGER,
    ordinal  INTEGER,
    key      TEXT,          -- of an idempotent request
    node     TEXT,          -- at a hub, where the event was recorded
    node_seq INTEGER,       -- and its number there
    body     TEXT NOT NULL, -- JSON, byte for byte as it was streamed
    hash     BLOB NOT NULL  -- SHA-256 of the previous hash and this body
) STRICT;

CREATE INDEX events_of_piece ON events (run, ordinal) WHERE ordinal IS NOT NULL;
CREATE INDEX events_of_request ON events (key) WHERE key IS NOT NULL;
CREATE UNIQUE INDEX events_of_node ON events (node, node_seq) WHERE node IS NOT NULL;
CREATE INDEX pieces_by_origin ON events (node_seq, body ->> 'node_hash') WHERE node IS NOT NULL AND type = 'piece';

CREATE TABLE runs (
    run        INTEGER PRIMARY KEY,
    time       TEXT NOT NULL,
    bench      TEXT NOT NULL, -- NODE/BENCH at a hub
    part       TEXT NOT NULL,
    lot        TEXT NOT NULL,
    operator   TEXT NOT NULL,
    next       INTEGER, -- the running number at which it stopped
    stopped    TEXT,
    good       INTEGER NOT NULL DEFAULT 0,
    doubt      INTEGER NOT NULL DEFAULT 0,
    incomplete INTEGER NOT NULL DEFAULT 0,
    failed     INTEGER NOT NULL DEFAULT 0, -- with rework and scrap
    rework     INTEGER NOT NULL DEFAULT 0,
    scrap      INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE INDEX runs_in_progress ON runs (run) WHERE stopped IS NULL;
CREATE INDEX runs_of_lot ON runs (part, lot);

-- The piece events that stand.
CREATE TABLE judged (
    seq     INTEGER PRIMARY KEY,
    run     INTEGER NOT NULL,
    ordinal INTEGER NOT NULL,
    time    TEXT NOT NULL,
    piece   TEXT NOT NULL,
    verdict TEXT NOT NULL,
    remedy  TEXT NOT NULL
) STRICT;

CREATE INDEX judged_by_name ON judged (piece, run);

-- What history finds a piece by. The labels of an undone verdict stay, and lead to no row of judged.
CREATE TABLE labels (
    field TEXT NOT NULL,
    name  TEXT NOT NULL,
    seq   INTEGER NOT NULL,
    PRIMARY KEY (field, name, seq)
) STRICT, WITHOUT ROWID;

-- For each hour in UTC, the first piece event of it or any later hour, and its own last.
CREATE TABLE judged_hours (
    hour  TEXT PRIMARY KEY,
    first INTEGER NOT NULL,
    last  INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

-- The readings that were undone and the verdicts that rested on them. At a hub,
-- also the events of a piece that it had under another node's name.
CREATE TABLE withdrawn (
    seq  INTEGER PRIMARY KEY,
    undo INTEGER NOT NULL -- or the copy's piece event
) STRICT;

-- The register: where each record's latest version is. A hub has none, since ids are each node's own.
CREATE TABLE instruments (
    id    TEXT PRIMARY KEY,
    seq   INTEGER NOT NULL,
    gauge TEXT UNIQUE
) STRICT, WITHOUT ROWID;

CREATE TABLE block_sets (
    id  TEXT PRIMARY KEY,
    seq INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

-- The outside certificate's date in each version of an instrument's record.
CREATE TABLE certified (
    instrument TEXT NOT NULL,
    seq        INTEGER NOT NULL,
    date       TEXT NOT NULL,
    PRIMARY KEY (instrument, seq)
) STRICT, WITHOUT ROWID;

-- The verification events that stand.
CREATE TABLE verifications (
    seq        INTEGER PRIMARY KEY,
    run        INTEGER NOT NULL,
    time       TEXT NOT NULL,
    instrument TEXT NOT NULL,
    verdict    TEXT NOT NULL
) STRICT;

CREATE INDEX verifications_of_instrument ON verifications (instrument);

-- The study events that stand.
CREATE TABLE studies (
    seq        INTEGER PRIMARY KEY,
    run        INTEGER NOT NULL,
    time       TEXT NOT NULL,
    instrument TEXT NOT NULL,
    kind       TEXT NOT NULL,
    verdict    TEXT NOT NULL
) STRICT;

CREATE INDEX studies_of_instrument ON studies (instrument);

-- Where each control chart's latest record is. A hub has its own charts only, but everyone's signals.
CREATE TABLE charts (
    chart INTEGER PRIMARY KEY,
    seq   INTEGER NOT NULL,
    live  INTEGER NOT NULL
) STRICT;

-- A signal stands while its piece event is in judged.
CREATE TABLE signals (
    seq    INTEGER PRIMARY KEY,
    chart  INTEGER NOT NULL,
    piece  INTEGER NOT NULL,
    bench  TEXT NOT NULL,
    answer INTEGER -- the acknowledge event, or the chart event that retired its chart
) STRICT;

CREATE INDEX signals_of_chart ON signals (chart);
CREATE INDEX signals_unanswered ON signals (bench) WHERE answer IS NULL;

-- The last event whose signals are all recorded.
CREATE TABLE watched (seq INTEGER NOT NULL) STRICT;
INSERT INTO watched VALUES (0);

-- +goose StatementBegin
CREATE TRIGGER no_update BEFORE UPDATE ON events BEGIN
    SELECT RAISE(ABORT, 'the journal is append-only');
END;

CREATE TRIGGER no_delete BEFORE DELETE ON events BEGIN
    SELECT RAISE(ABORT, 'the journal is append-only');
END;

CREATE TRIGGER on_run AFTER INSERT ON events WHEN NEW.type = 'run' BEGIN
    INSERT INTO runs (run, time, bench, part, lot, operator)
    VALUES (NEW.seq, NEW.body ->> 'time', ifnull(NEW.node || '/', '') || (NEW.body ->> 'bench'), ifnull(NEW.body ->> 'part', ''),
            ifnull(NEW.body ->> 'lot', ''), ifnull(NEW.body ->> 'operator', ''));
END;

CREATE TRIGGER on_stop AFTER INSERT ON events WHEN NEW.type = 'stop' BEGIN
    UPDATE runs SET stopped = NEW.body ->> 'time', next = NEW.body ->> 'next' WHERE run = NEW.run;
END;

CREATE TRIGGER on_piece AFTER INSERT ON events WHEN NEW.type = 'piece' BEGIN
    INSERT INTO judged
    SELECT NEW.seq, NEW.run, NEW.ordinal, NEW.body ->> 'time', NEW.body ->> 'piece',
           ifnull(NEW.body ->> 'verdict', ''), ifnull(NEW.body ->> 'remedy', '')
    WHERE NEW.body ->> 'copy_of' IS NULL;
    INSERT OR IGNORE INTO withdrawn SELECT seq, NEW.seq FROM events
    WHERE NEW.body ->> 'copy_of' IS NOT NULL AND run = NEW.run AND ordinal = NEW.ordinal;
END;

CREATE TRIGGER on_undo AFTER INSERT ON events WHEN NEW.type = 'undo' BEGIN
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

CREATE TRIGGER on_instrument AFTER INSERT ON events WHEN NEW.type = 'instrument' AND NEW.node IS NULL BEGIN
    INSERT INTO instruments VALUES (NEW.body ->> 'id', NEW.seq, NEW.body ->> 'gauge')
    ON CONFLICT (id) DO UPDATE SET seq = excluded.seq, gauge = excluded.gauge;
    INSERT INTO certified VALUES (NEW.body ->> 'id', NEW.seq, ifnull(NEW.body ->> 'certified', ''));
END;

CREATE TRIGGER on_block_set AFTER INSERT ON events WHEN NEW.type = 'block_set' AND NEW.node IS NULL BEGIN
    REPLACE INTO block_sets VALUES (NEW.body ->> 'id', NEW.seq);
END;

CREATE TRIGGER on_verification AFTER INSERT ON events WHEN NEW.type = 'verification' AND NEW.node IS NULL BEGIN
    INSERT INTO verifications
    VALUES (NEW.seq, NEW.run, NEW.body ->> 'time', ifnull(NEW.body ->> 'instrument', ''), NEW.body ->> 'verdict');
END;

-- One trigger for all four, since every reading pays for each trigger's test.
CREATE TRIGGER on_charting AFTER INSERT ON events WHEN NEW.ordinal IS NULL AND NEW.type IN ('chart', 'signal', 'acknowledge', 'watched') BEGIN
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

CREATE TRIGGER on_study AFTER INSERT ON events WHEN NEW.type = 'study' AND NEW.node IS NULL BEGIN
    INSERT INTO studies
    VALUES (NEW.seq, NEW.run, NEW.body ->> 'time', ifnull(NEW.body ->> 'instrument', ''), NEW.body ->> 'kind', NEW.body ->> 'verdict');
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
        UNION ALL SELECT 'operator', operator FROM runs WHERE run = NEW.run
        UNION ALL SELECT 'bench', bench FROM runs WHERE run = NEW.run
        UNION ALL SELECT 'node', node FROM events WHERE seq = NEW.seq
        UNION ALL SELECT 'instrument', value FROM events e, json_each(json_extract(e.body, '$.gauge', '$.instrument'))
            WHERE e.run = NEW.run AND e.ordinal = NEW.ordinal AND e.type = 'reading'
              AND NOT EXISTS (SELECT 1 FROM withdrawn WHERE withdrawn.seq = e.seq)
        UNION ALL SELECT 'reinspects', (
            SELECT body ->> 'reinspects' FROM events
            WHERE run = NEW.run AND ordinal = NEW.ordinal AND type = 'serial' ORDER BY seq DESC LIMIT 1)
    ) WHERE name <> '';
END;

CREATE TRIGGER count_in AFTER INSERT ON judged BEGIN
    UPDATE runs SET
        good = good + (NEW.verdict = 'pass'), doubt = doubt + (NEW.verdict = 'doubt'),
        incomplete = incomplete + (NEW.verdict = 'incomplete'), failed = failed + (NEW.verdict = 'fail'),
        rework = rework + (NEW.remedy = 'rework'), scrap = scrap + (NEW.remedy = 'scrap')
    WHERE run = NEW.run;
END;

CREATE TRIGGER count_out AFTER DELETE ON judged BEGIN
    UPDATE runs SET
        good = good - (OLD.verdict = 'pass'), doubt = doubt - (OLD.verdict = 'doubt'),
        incomplete = incomplete - (OLD.verdict = 'incomplete'), failed = failed - (OLD.verdict = 'fail'),
        rework = rework - (OLD.remedy = 'rework'), scrap = scrap - (OLD.remedy = 'scrap')
    WHERE run = OLD.run;
END;
-- +goose StatementEnd

-- Views for people and outside tools. They leave out what was undone.
CREATE VIEW readings AS
SELECT e.seq, body ->> 'time' AS time, ifnull(node || '/', '') || (body ->> 'bench') AS bench, e.run, e.ordinal,
       r.part, r.lot, r.operator, body ->> 'piece' AS piece, body ->> 'feature' AS feature,
       body ->> 'section' AS section, body ->> 'direction' AS direction, body ->> 'gauge' AS gauge,
       body ->> 'instrument' AS instrument, body ->> 'raw' AS raw, body ->> 'value' AS value, body ->> 'unit' AS unit,
       body ->> 'min' AS min, body ->> 'max' AS max, body ->> 'verdict' AS verdict, body ->> 'remedy' AS remedy
FROM events e LEFT JOIN runs r USING (run)
WHERE type = 'reading' AND e.seq NOT IN (SELECT seq FROM withdrawn);

CREATE VIEW features AS
SELECT e.seq, body ->> 'time' AS time, r.bench, e.run, e.ordinal, r.part, r.lot, r.operator,
       body ->> 'piece' AS piece, body ->> 'feature' AS feature,
       body ->> 'verdict' AS verdict, body ->> 'remedy' AS remedy, body ->> 'convention' AS convention,
       body ->> '$.form.ovality' AS ovality, body ->> '$.form.taper' AS taper,
       body ->> '$.form.barrel' AS barrel, body ->> '$.form.saddle' AS saddle,
       body ->> '$.form.profile' AS profile, body ->> '$.form.cylindricity' AS cylindricity
FROM events e JOIN runs r USING (run)
WHERE type = 'feature' AND e.seq NOT IN (SELECT seq FROM withdrawn);

CREATE VIEW pieces AS
SELECT j.seq, j.time, r.bench, j.run, j.ordinal, r.part, r.lot, r.operator, j.piece, j.verdict,
       nullif(j.remedy, '') AS remedy
FROM judged j JOIN runs r USING (run);
