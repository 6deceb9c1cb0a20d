package dev.orthant.bench.race;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.MemorySource;
import dev.orthant.bench.data.GeneratedColumn;
import dev.orthant.bench.data.GeneratedTable;
import dev.orthant.bench.harness.Stopwatch;
import dev.orthant.dsl.Host;
import dev.orthant.dsl.Script;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Orthant's side of a race. It builds each column when a query first needs it, and keeps it. */
public final class MemorySide {
    static final String ROW = "row";

    private final Map<String, Table> built = new ConcurrentHashMap<>();

    /** Builds the columns, and gives the work to time: checking, planning and running the script. */
    public Supplier<Cube> prepare(Contest contest) {
        return prepare(Script.parse(contest.script()), host(contest));
    }

    /** The same work, for a host that has its cubes already. */
    public static Supplier<Cube> prepare(Script script, Host host) {
        if (script.check(host).get(0).report().isPresent()) {
            return () -> script.run(host).get(0).cube();
        }
        // Script.run would also sort the cells for showing, which the SQL does not.
        return () -> script.check(host).get(0).query().run(Stopwatch.ENGINE);
    }

    public Host host(Contest contest) {
        Host host = Host.create().withEngine(Stopwatch.ENGINE);
        for (GeneratedTable table : contest.tables()) {
            host = host.withCube(table.name(), query(table));
        }
        return host;
    }

    private Query query(GeneratedTable table) {
        boolean rawFacts = table.dimensions().isEmpty() || table.dimensions().contains(GeneratedTable.ROW_NUMBER);
        List<GeneratedColumn> stored = rawFacts ? table.members() : table.columns();
        List<Table> parts =
                stored.parallelStream().map(column -> column(table, column)).toList();
        Map<String, Vector> vectors = new LinkedHashMap<>();
        for (int index = 0; index < parts.size(); index++) {
            String name = stored.get(index).name();
            vectors.put(name, parts.get(index).column(name));
        }
        io.vavr.collection.List<Attribute> dimensions = attributes(table.dimensions());
        FanOutFacts fanOut = FanOutFacts.NONE;
        if (rawFacts) {
            Attribute row = dimensions.getOrElse(new Attribute(ROW, Type.INTEGER));
            dimensions = io.vavr.collection.List.of(row);
            fanOut = FanOutFacts.rawFacts(row.name());
            vectors.put(row.name(), parts.get(0).column(ROW));
        }
        Heading heading = new Heading(dimensions, attributes(table.members()));
        MemorySource source = new MemorySource(table.name(), heading, Table.of(table.rows(), vectors));
        return Internals.API.query(Binder.read(source, fanOut));
    }

    /** It goes through a {@link CubeBuilder}, so that the column is stored as a user's would be. */
    private Table column(GeneratedTable table, GeneratedColumn column) {
        String key = table.name() + "." + column.name();
        Table cells = built.get(key);
        if (cells == null) {
            CubeBuilder builder = Cube.builder().members(column.handle());
            for (int row = 0; row < table.rows(); row++) {
                builder.add(new @Nullable Object[] {column.values().apply(row)});
            }
            cells = Internals.API.table(builder.build());
            built.put(key, cells);
        }
        return cells;
    }

    private static io.vavr.collection.List<Attribute> attributes(List<GeneratedColumn> columns) {
        return io.vavr.collection.List.ofAll(columns).map(column -> new Attribute(column.name(), column.type()));
    }
}
