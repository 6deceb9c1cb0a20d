package dev.orthant.bench.loading;

import dev.orthant.algebra.model.Type;
import dev.orthant.bench.cliff.ValueKind;
import dev.orthant.bench.data.Draws;
import dev.orthant.bench.data.GeneratedColumn;
import dev.orthant.bench.data.GeneratedTable;

/** A log whose columns have nearly as many values as it has rows. */
final class EventLog {
    private static final Draws DRAWS = new Draws(1).named("events");

    private EventLog() {}

    static GeneratedTable table(int rows) {
        return GeneratedTable.rawFacts(
                "events",
                rows,
                GeneratedColumn.of("time", Type.TIMESTAMP, row -> ValueKind.TIME.value(row, rows)),
                column("event", ValueKind.HASH, 1000L * rows),
                column("visitor", ValueKind.HASH, rows / 10),
                column("action", ValueKind.WORD, 12),
                column("url", ValueKind.URL, rows / 2),
                column("latency", ValueKind.DOUBLE, 1000L * rows));
    }

    /** Each row draws one of this many values. */
    static GeneratedColumn column(String name, ValueKind kind, long values) {
        Draws own = DRAWS.named(name);
        return GeneratedColumn.of(name, kind.type(), row -> kind.value(own.below(row, values), values));
    }
}
