namespace Mapper.Storage;

/// <summary>The tables of a store. A new one is made as format 1 and then brought up to date, just as an old one is.</summary>
internal static class StoreSchema
{
    public const string Format1 = """
        CREATE TABLE setting (name TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;
        CREATE TABLE run (id INTEGER PRIMARY KEY, state TEXT NOT NULL, started TEXT NOT NULL, ended TEXT, error TEXT,
                          folder TEXT, fingerprint TEXT, outcomes TEXT, summary TEXT, stamps TEXT);
        CREATE TABLE file (side TEXT NOT NULL, name TEXT NOT NULL, stamp TEXT NOT NULL, parts TEXT NOT NULL, PRIMARY KEY (side, name, stamp));
        CREATE TABLE part (id INTEGER PRIMARY KEY AUTOINCREMENT, side TEXT NOT NULL, name TEXT NOT NULL, date TEXT NOT NULL, hash TEXT NOT NULL,
                           state INTEGER NOT NULL, rows INTEGER NOT NULL, rejected INTEGER NOT NULL, departed INTEGER NOT NULL);
        CREATE TABLE reject (part INTEGER NOT NULL, file TEXT NOT NULL, line INTEGER NOT NULL, reason TEXT NOT NULL);
        CREATE INDEX reject_by_part ON reject (part);
        CREATE TABLE chunk (id INTEGER PRIMARY KEY AUTOINCREMENT, part INTEGER NOT NULL, records BLOB NOT NULL);
        CREATE INDEX chunk_by_part ON chunk (part);
        CREATE TABLE block (id INTEGER PRIMARY KEY, sorted_table TEXT NOT NULL, last BLOB NOT NULL, entries BLOB NOT NULL);
        CREATE UNIQUE INDEX block_by_last ON block (sorted_table, last);
        """;

    /// <summary>The views, and the tables whose names are plural, are promised to users.</summary>
    public const string ToFormat2 = $"""
        ALTER TABLE run ADD source INTEGER NOT NULL DEFAULT 1;
        ALTER TABLE run ADD tallies TEXT;
        ALTER TABLE run ADD seal TEXT;
        CREATE TABLE source (number INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE);
        INSERT INTO source VALUES (1, 'main');

        CREATE TABLE pid_kind (scheme TEXT, collection INTEGER, owner INTEGER NOT NULL, location INTEGER NOT NULL, PRIMARY KEY (scheme, collection)) WITHOUT ROWID;
        CREATE TABLE pid (owner INTEGER, name TEXT, record, detail INTEGER, PRIMARY KEY (owner, name, record, detail)) WITHOUT ROWID;
        CREATE TABLE pid_layer (owner INTEGER, name TEXT, record, detail INTEGER, present INTEGER, PRIMARY KEY (owner, name, record, detail)) WITHOUT ROWID;
        CREATE VIEW pids (side, scheme, value, record_id, source) AS
            SELECT {PidColumns} FROM pid_kind k CROSS JOIN pid r ON r.owner = k.owner AND r.detail = k.location
            WHERE NOT EXISTS (SELECT 1 FROM pid_layer l WHERE l.owner = r.owner AND l.name = r.name AND l.record = r.record AND l.detail = r.detail)
            UNION ALL
            SELECT {PidColumns} FROM pid_kind k CROSS JOIN pid_layer r ON r.owner = k.owner AND r.detail = k.location WHERE r.present;

        CREATE TABLE link (owner INTEGER, name TEXT, record, detail TEXT, PRIMARY KEY (name, owner, record)) WITHOUT ROWID;
        CREATE TABLE link_layer (owner INTEGER, name TEXT, record, detail TEXT, present INTEGER, PRIMARY KEY (name, owner, record)) WITHOUT ROWID;
        CREATE VIEW links (source_id, target_id, matched_by, source) AS
            SELECT {LinkColumns} FROM link r
            WHERE NOT EXISTS (SELECT 1 FROM link_layer l WHERE l.name = r.name AND l.owner = r.owner AND l.record = r.record)
            UNION ALL
            SELECT {LinkColumns} FROM link_layer r WHERE r.present;

        CREATE TABLE link_changes (run INTEGER, source_id TEXT, change TEXT, old_target_ids TEXT, new_target_ids TEXT, why TEXT,
                                   PRIMARY KEY (run, source_id)) WITHOUT ROWID;
        CREATE INDEX link_changes_by_record ON link_changes (source_id);
        CREATE TABLE resolved_changes (run INTEGER, source_id TEXT, old_target_id TEXT, new_target_id TEXT, why TEXT,
                                       PRIMARY KEY (run, source_id)) WITHOUT ROWID;
        CREATE INDEX resolved_changes_by_record ON resolved_changes (source_id);
        CREATE TABLE case_span (source_id TEXT, owner INTEGER, opened_run INTEGER, closed_run INTEGER, cause TEXT,
                                PRIMARY KEY (source_id, owner, opened_run)) WITHOUT ROWID;
        CREATE VIEW cases (source_id, cause, opened_run, closed_run, source) AS
            SELECT r.source_id, r.cause, r.opened_run, r.closed_run, {SourceName} FROM case_span r;
        CREATE VIEW runs (run, source, state, started, ended) AS SELECT run.id, source.name, state, started, ended FROM run JOIN source ON number = run.source;
        PRAGMA user_version = 2;
        """;

    // A Work's ID is kept as its number and an OMID as the negative of its own, which saves a third of each row.
    private const string RecordId = "CASE WHEN typeof(r.record) = 'text' THEN r.record WHEN r.record > 0 THEN 'W' || r.record ELSE 'omid:br/0' || -r.record END";

    private const string SourceName = "(SELECT name FROM source WHERE number = r.owner)";

    private const string PidColumns =
        $"CASE k.collection WHEN 0 THEN 'target' ELSE 'source' END, k.scheme, r.name, {RecordId}, (SELECT name FROM source WHERE number = k.collection)";

    private const string LinkColumns = $"r.name, {RecordId}, r.detail, {SourceName}";
}
