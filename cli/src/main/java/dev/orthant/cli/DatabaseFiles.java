package dev.orthant.cli;

import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import java.io.File;
import java.util.Locale;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Opens database files for reading. By default a driver would create a missing file, and lock an existing one. */
final class DatabaseFiles {
    /** A plain path, and not a database in memory or behind another scheme. */
    private static final Pattern PATH =
            Pattern.compile("jdbc:(duckdb|sqlite):((?:[A-Za-z]:[/\\\\])?[^:;?~]+)([;?].*)?");

    private DatabaseFiles() {}

    /** Checks that the file is there, and adds the properties to open it with. */
    static void prepare(String url, Properties properties) {
        String lower = url.toLowerCase(Locale.ROOT);
        Matcher path = PATH.matcher(url);
        if (url.matches("jdbc:h2:(file:|[./~]).*") && !lower.contains("ifexists")) {
            properties.setProperty("IFEXISTS", "TRUE");
        } else if (!path.matches()) {
            return;
        } else if (!new File(path.group(2)).isFile()) {
            throw ErrorCode.FILE_NOT_FOUND.error("There is no database file " + Spelling.literal(path.group(2)) + ".");
        } else if (lower.matches("jdbc:duckdb:.*\\.(duckdb|ddb|db)")) {
            // Any other file may be one that DuckDB reads into memory, which it will not do read-only.
            properties.setProperty("duckdb.read_only", "true");
        }
    }
}
