package io.beamwatch.acquisition.journal;

import io.beamwatch.config.InputException;
import io.beamwatch.config.Remedy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteOpenMode;

/** Opens a run file as an SQLite database, and knows its tables and format version. */
final class RunDatabase {
    static final int VERSION = 1;
    static final int BUSY_MS = 10_000;

    /** "BmWt" */
    private static final int APPLICATION = 0x426D5774;

    private static final List<String> SCHEMA = List.of(
            """
            CREATE TABLE journal (id INTEGER PRIMARY KEY, kind TEXT NOT NULL, subject TEXT NOT NULL, time REAL NOT NULL,
              at_ms INTEGER NOT NULL, frames INTEGER NOT NULL, checksum INTEGER NOT NULL, data BLOB NOT NULL)""",
            "CREATE INDEX events ON journal (id) WHERE kind NOT IN ('frames', 'rejected')",
            "CREATE TABLE caches (name TEXT PRIMARY KEY, stamp TEXT NOT NULL, data BLOB NOT NULL)",
            "PRAGMA application_id = " + APPLICATION,
            "PRAGMA user_version = " + VERSION);

    private RunDatabase() {}

    /** Makes the tables in an empty file, in a transaction that the caller commits. */
    static Connection create(Path file) throws SQLException {
        Connection connection = connect(file);
        execute(connection, "BEGIN");
        for (String statement : SCHEMA) {
            execute(connection, statement);
        }
        return connection;
    }

    /** Opens a run that exists, and refuses anything else. */
    static Connection open(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new InputException(file + ": there is no such run");
        }
        try {
            Connection connection = connect(file);
            try {
                check(file, connection);
            } catch (SQLException | InputException e) {
                connection.close();
                throw e;
            }
            return connection;
        } catch (SQLException e) {
            throw e.getErrorCode() == SQLiteErrorCode.SQLITE_NOTADB.code
                    ? notARun(file)
                    : new InputException(file + ": cannot be opened: " + e.getMessage(), e);
        }
    }

    private static void check(Path file, Connection connection) throws SQLException {
        // This makes SQLite open a file that was cut short, so that what is left of it can be read.
        execute(connection, "PRAGMA writable_schema = ON");
        if (number(connection, "PRAGMA application_id") != APPLICATION) {
            throw notARun(file);
        }
        long version = number(connection, "PRAGMA user_version");
        if (version > VERSION) {
            throw new InputException(
                    "%s: was written by a newer beamwatch (format %d; this one reads up to %d): install a newer one"
                            .formatted(file, version, VERSION));
        }
    }

    private static InputException notARun(Path file) {
        return new InputException(file + ": is not a beamwatch run", Remedy.IMPORT_FILE);
    }

    private static Connection connect(Path file) throws SQLException {
        SQLiteConfig config = new SQLiteConfig();
        config.resetOpenMode(SQLiteOpenMode.CREATE);
        config.setBusyTimeout(BUSY_MS);
        return config.createConnection(
                "jdbc:sqlite:" + forSqlite(file.toAbsolutePath().toUri()));
    }

    /** SQLite refuses a URI with a host, so the server of a Windows share goes into the path. */
    static String forSqlite(URI file) {
        return file.getRawAuthority() == null
                ? file.toString()
                : "file:////" + file.getRawAuthority() + file.getRawPath();
    }

    static void execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    static long number(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(sql)) {
            return result.next() ? result.getLong(1) : 0;
        }
    }
}
