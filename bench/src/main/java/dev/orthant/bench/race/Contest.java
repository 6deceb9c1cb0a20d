package dev.orthant.bench.race;

import dev.orthant.bench.data.GeneratedTable;
import java.util.List;
import java.util.Optional;

/**
 * A query to run on both sides.
 *
 * @param sql what DuckDB runs, whose columns have the names of the script's; if empty, the SQL that Orthant generates
 */
public record Contest(String name, String script, List<GeneratedTable> tables, Optional<String> sql) {}
