namespace QuoteCert.Certification.History;

/// <summary>One script for each schema version. A released script is never changed: add another.</summary>
internal static class Migrations
{
    private const string Version1 = """
        CREATE TABLE runs (id TEXT PRIMARY KEY, json TEXT NOT NULL);
        CREATE TABLE attempts (
            run TEXT NOT NULL REFERENCES runs (id),
            test TEXT NOT NULL,
            number INTEGER NOT NULL,
            status TEXT NOT NULL,
            undo TEXT,
            json TEXT NOT NULL,
            PRIMARY KEY (run, test, number));
        """;

    // A run of version 1 has no list of tests, so it gets those of release 74545e2. A test was mandatory if the
    // interview had the given answer, or if none is given and it is not a session test.
    private const string Version2 = """
        CREATE TABLE drills (id TEXT PRIMARY KEY, running INTEGER NOT NULL, json TEXT NOT NULL);
        CREATE TABLE undo (session TEXT PRIMARY KEY, json TEXT NOT NULL);
        INSERT OR REPLACE INTO undo SELECT undo ->> 'session', undo FROM attempts WHERE undo IS NOT NULL;
        ALTER TABLE attempts DROP COLUMN undo;

        WITH released (test, protocols, question, answer) AS (VALUES
            ('submission', '*', NULL, NULL),
            ('modify', '*', NULL, NULL),
            ('cancel-instrument', '*', 'cancelLevels', 'instrument'),
            ('cancel-group', '*', 'cancelLevels', 'group'),
            ('cancel-all', '*', NULL, NULL),
            ('unsolicited-cancels', 'ilink?', NULL, NULL),
            ('protection-new-quote-fill', 'ilink?', 'protections', 'new-quote-fill'),
            ('protection-execution', 'ilink?', 'protections', 'execution'),
            ('protection-traded-quantity', 'ilink?', 'protections', 'traded-quantity'),
            ('protection-buy-sell', 'ilink?', 'protections', 'buy-sell'),
            ('manual-indicator-manual', 'ilink?', 'orderEntry', 'manual'),
            ('manual-indicator-ats', 'ilink?', 'orderEntry', 'ats'),
            ('manual-indicator-semi-automated', 'ilink?', 'orderEntry', 'semi-automated'),
            ('cancel-quote-set', 'ilink?', 'cancelLevels', 'quote-set'),
            ('response-none', 'fix42', NULL, NULL),
            ('response-errors', 'fix42', NULL, NULL),
            ('response-all', 'fix42', NULL, NULL),
            ('response-cancel-all', 'fix42', NULL, NULL),
            ('session-week-start', 'ilink?', NULL, NULL),
            ('session-midweek', 'ilink?', NULL, NULL),
            ('session-new-uuid', 'ilink3', NULL, NULL),
            ('session-keep-alive', 'ilink?', NULL, NULL),
            ('session-key-rotation', 'ilink?', NULL, NULL),
            ('session-gaps', 'ilink?', NULL, NULL),
            ('session-gaps-both-ways', 'ilink?', NULL, NULL),
            ('session-live-during-resend', 'ilink?', NULL, NULL),
            ('session-large-gap', 'ilink?', NULL, NULL))
        UPDATE runs SET json = json_set(json, '$.tests', json((
            SELECT json_group_array(json_object('id', test, 'mandatory', json(CASE
                WHEN question IS NULL THEN iif(test GLOB 'session-*', 'false', 'true')
                WHEN answer IN (SELECT value FROM json_each(runs.json, '$.interview.' || question)) THEN 'true'
                ELSE 'false' END)))
            FROM released WHERE runs.json ->> 'protocol' GLOB protocols)));
        """;

    public static IReadOnlyList<string> All { get; } = [Version1, Version2];
}
