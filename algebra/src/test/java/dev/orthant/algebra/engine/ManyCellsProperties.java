package dev.orthant.algebra.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Functions;
import dev.orthant.algebra.Grouping;
import dev.orthant.algebra.Keys;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.SampleColumn;
import dev.orthant.algebra.column.SequenceVector;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.MemorySource;
import dev.orthant.algebra.value.Dates;
import dev.orthant.algebra.value.Texts;
import dev.orthant.algebra.value.Values;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/**
 * Whole queries on enough cells to take the paths that small cubes never do: threads, lookups by code, zone maps,
 * hashing, and states for unused keys. The expected cells come from streams over boxed values.
 */
class ManyCellsProperties {
    private static final Engine ENGINE = Engine.memory(ForkJoinPool.commonPool(), 3);
    private static final Column<Object> A = Columns.column("a");
    private static final Column<Object> B = Columns.column("b");
    private static final Column<Long> X = Columns.integer("x");
    private static final Column<Long> Y = Columns.integer("y");

    /** Raw facts with a key of any type and form, a second one, and two integers of which the first may be null. */
    private record Facts(Query query, List<SampleColumn> columns) {
        static Facts of(Random random) {
            int size = 16_384 + random.nextInt(6000);
            List<Object> amounts = LongStream.range(0, 1 + random.nextInt(random.nextBoolean() ? 20 : 50_000))
                    .<Object>mapToObj(value -> value - 7)
                    .toList();
            List<SampleColumn> columns = List.of(
                    SampleColumn.of(random, size),
                    SampleColumn.of(random, size),
                    SampleColumn.drawn(random, Type.INTEGER, size, amounts),
                    SampleColumn.drawn(random, Type.INTEGER, size, List.of(1L, 2L, 3L, 5L, 8L)));
            return new Facts(source(List.of("a", "b", "x", "y"), columns), columns);
        }

        Stream<List<@Nullable Object>> rows() {
            return IntStream.range(0, columns.get(0).values().size()).mapToObj(row -> SampleColumn.row(columns, row));
        }

        /** Some value that a column has. */
        Optional<Object> someValue(Random random, int column) {
            List<@Nullable Object> values = columns.get(column).values();
            return Optional.ofNullable(values.get(random.nextInt(values.size())));
        }
    }

    private static Query source(List<String> names, List<SampleColumn> columns) {
        int size = columns.get(0).values().size();
        Table table = Table.of(size).with("row", new SequenceVector(Type.INTEGER, 1, size));
        io.vavr.collection.List<Attribute> members = io.vavr.collection.List.empty();
        for (int index = 0; index < names.size(); index++) {
            table = table.with(names.get(index), columns.get(index).vector());
            members = members.append(
                    new Attribute(names.get(index), columns.get(index).vector().type()));
        }
        Heading heading = new Heading(io.vavr.collection.List.of(new Attribute("row", Type.INTEGER)), members);
        return Internals.API.query(Binder.read(new MemorySource("facts", heading, table), FanOutFacts.rawFacts("row")));
    }

    private static Set<List<@Nullable Object>> cells(Query query) {
        return query.run(ENGINE).stream().map(Cell::values).collect(Collectors.toSet());
    }

    private static List<@Nullable Object> present(List<List<@Nullable Object>> rows, int column) {
        return rows.stream()
                .map(row -> row.get(column))
                .filter(Objects::nonNull)
                .sorted(Values::compare)
                .toList();
    }

    /** The cells of a rollup of these columns, or of its finest granularity alone. */
    private static Set<List<@Nullable Object>> grouped(
            Facts facts,
            List<Integer> keys,
            boolean totals,
            Function<List<List<@Nullable Object>>, List<@Nullable Object>> members) {
        Set<List<@Nullable Object>> cells = new HashSet<>();
        for (int kept = totals ? 0 : keys.size(); kept <= keys.size(); kept++) {
            List<Integer> own = keys.subList(0, kept);
            facts.rows()
                    .collect(Collectors.groupingBy(row -> keys.stream()
                            .map(key -> own.contains(key) ? row.get(key) : All.ALL)
                            .toList()))
                    .forEach(
                            (position, rows) -> cells.add(Stream.concat(position.stream(), members.apply(rows).stream())
                                    .toList()));
        }
        return cells;
    }

    @Property(tries = 40, seed = "1")
    void aggregatesOfAnyKeys(@ForAll long seed) {
        Random random = new Random(seed);
        Facts facts = Facts.of(random);
        boolean totals = random.nextBoolean();
        boolean holistic = random.nextBoolean();
        Grouping grouping = totals ? facts.query.by(Keys.rollup(Y, A)) : facts.query.by(Y, A);
        Query query = holistic
                ? grouping.aggregate(
                        Aggregates.countDistinct(B).as("n"),
                        Aggregates.median(X).as("m"))
                : grouping.aggregate(
                        Aggregates.count(B).as("n"),
                        Aggregates.sum(X).as("s"),
                        Aggregates.max(B).as("g"));

        assertThat(cells(query)).isEqualTo(grouped(facts, List.of(3, 0), totals, rows -> {
            List<@Nullable Object> others = present(rows, 1);
            long[] amounts =
                    present(rows, 2).stream().mapToLong(Long.class::cast).toArray();
            int count = amounts.length;
            return holistic
                    ? Arrays.asList(
                            others.stream().distinct().count(),
                            count == 0 ? null : (amounts[count / 2] + amounts[(count - 1) / 2]) / 2.0)
                    : Arrays.asList(
                            (long) others.size(),
                            count == 0 ? null : LongStream.of(amounts).sum(),
                            others.isEmpty() ? null : others.get(others.size() - 1));
        }));
    }

    @Property(tries = 30, seed = "2")
    void totalsWhoseFiltersReadAnExtreme(@ForAll long seed) {
        Facts facts = Facts.of(new Random(seed));
        Expression<Boolean> near = X.plus(3).ge(Aggregates.max(X));
        Query query = facts.query
                .by(Keys.rollup(Y, A))
                .aggregate(
                        Aggregates.sum(X).where(near).as("s"),
                        Aggregates.count().where(near).as("n"));

        assertThat(cells(query)).isEqualTo(grouped(facts, List.of(3, 0), true, rows -> {
            long[] all = present(rows, 2).stream().mapToLong(Long.class::cast).toArray();
            long[] passed = LongStream.of(all)
                    .filter(value -> value + 3 >= all[all.length - 1])
                    .toArray();
            return Arrays.asList(
                    passed.length == 0 ? null : LongStream.of(passed).sum(), (long) passed.length);
        }));
    }

    @Property(tries = 60, seed = "3")
    void filtersInAnyOrder(@ForAll long seed) {
        Random random = new Random(seed);
        Facts facts = Facts.of(random);
        Query query = facts.query;
        Predicate<List<@Nullable Object>> passes = row -> true;
        for (int left = 1 + random.nextInt(4); left > 0; left--) {
            int index = random.nextInt(4);
            Column<Object> column = Columns.column(List.of("a", "b", "x", "y").get(index));
            Optional<Object> constant = facts.someValue(random, index);
            int kind = constant.isEmpty() ? -1 : random.nextInt(5);
            Object value = constant.orElse(0L);
            query = query.where(
                    switch (kind) {
                        case 0 -> column.lt(value);
                        case 1 -> column.ge(value);
                        case 2 -> column.eq(value);
                        case 3 -> column.ne(value);
                        case 4 -> column.le(value);
                        default -> column.isNull();
                    });
            passes = passes.and(row -> {
                int order = kind < 0 ? 0 : Values.compare(row.get(index), value);
                return row.get(index) == null
                        ? kind < 0
                        : kind >= 0 && new boolean[] {order < 0, order >= 0, order == 0, order != 0, order <= 0}[kind];
            });
        }

        assertThat(query.run(ENGINE).stream()
                        .map(cell -> cell.values().subList(1, 5))
                        .toList())
                .isEqualTo(facts.rows().filter(passes).toList());
    }

    @Property(tries = 60, seed = "7")
    void alternativesOfRanges(@ForAll long seed) {
        Random random = new Random(seed);
        Facts facts = Facts.of(random);
        Condition condition = Condition.of(random, facts, random.nextBoolean() ? random.nextInt(4) : -1, 2);
        assertThat(facts.query.where(condition.expression).run(ENGINE).stream()
                        .map(cell -> cell.values().subList(1, 5))
                        .toList())
                .isEqualTo(facts.rows().filter(condition.holds).toList());
    }

    /** Comparisons with constants under {@code and} and {@code or}, and the rows for which they are true. */
    private record Condition(Expression<Boolean> expression, Predicate<List<@Nullable Object>> holds) {
        /** Of the column at this index, or of any for a negative one. */
        static Condition of(Random random, Facts facts, int only, int depth) {
            if (depth == 2 || (depth == 1 && random.nextBoolean())) {
                Condition left = of(random, facts, only, depth - 1);
                Condition right = of(random, facts, only, depth - 1);
                return depth == 2
                        ? new Condition(left.expression.or(right.expression), left.holds.or(right.holds))
                        : new Condition(left.expression.and(right.expression), left.holds.and(right.holds));
            }
            int index = only < 0 ? random.nextInt(4) : only;
            Column<Object> column = Columns.column(List.of("a", "b", "x", "y").get(index));
            List<Object> values = Stream.generate(() -> facts.someValue(random, index))
                    .limit(1 + random.nextInt(4))
                    .flatMap(Optional::stream)
                    .toList();
            if (values.isEmpty()) {
                return new Condition(column.isNull(), row -> row.get(index) == null);
            }
            Predicate<List<@Nullable Object>> present = row -> row.get(index) != null;
            Object value = values.get(0);
            return switch (random.nextInt(3)) {
                case 0 ->
                    new Condition(column.lt(value), present.and(row -> Values.compare(row.get(index), value) < 0));
                case 1 ->
                    new Condition(column.ge(value), present.and(row -> Values.compare(row.get(index), value) >= 0));
                default -> new Condition(column.in(values), present.and(row -> values.contains(row.get(index))));
            };
        }
    }

    @Property(tries = 30, seed = "8")
    void theOrderOfTwoTexts(@ForAll long seed) {
        Random random = new Random(seed);
        int size = Rows.BATCH + random.nextInt(2000);
        // A quarter of the cells is the most texts that are compared by rank.
        List<Object> pool = SampleColumn.pool(random, Type.TEXT, size / (2 + random.nextInt(8)));
        List<SampleColumn> columns = List.of(
                SampleColumn.drawn(random, Type.TEXT, size, pool.subList(pool.size() / 3, pool.size())),
                SampleColumn.drawn(random, Type.TEXT, size, pool));
        Column<String> a = Columns.text("a");
        Column<String> b = Columns.text("b");
        String text = (String) pool.get(0);
        Query query = source(List.of("a", "b"), columns)
                .select(
                        Functions.greatest(a, b).as("g"),
                        Functions.nullif(Functions.least(a, b, Functions.value(text)), Functions.value(text))
                                .as("l"),
                        a.le(b).as("o"));
        assertThat(query.run(ENGINE).stream()
                        .map(cell -> cell.values().subList(1, 4))
                        .toList())
                .isEqualTo(IntStream.range(0, size)
                        .mapToObj(row -> SampleColumn.row(columns, row))
                        .map(row -> {
                            if (row.stream().anyMatch(Objects::isNull)) {
                                return Collections.nCopies(3, null);
                            }
                            boolean ordered = Values.compare(row.get(0), row.get(1)) <= 0;
                            Object least = row.get(ordered ? 0 : 1);
                            return Arrays.asList(
                                    row.get(ordered ? 1 : 0), Values.compare(least, text) < 0 ? least : null, ordered);
                        })
                        .toList());
    }

    @Property(tries = 40, seed = "9")
    void theExtremesAndTheCountOfAllCells(@ForAll long seed) {
        Random random = new Random(seed);
        Facts facts = Facts.of(random);
        long most = random.nextInt(10);
        List<List<@Nullable Object>> rows = facts.rows()
                .filter(row -> row.get(3) instanceof Long y && y <= most)
                .toList();
        List<@Nullable Object> expected = new ArrayList<>(List.of((long) rows.size()));
        for (int column : List.of(0, 2)) {
            List<@Nullable Object> values = present(rows, column);
            expected.add(values.isEmpty() ? null : values.get(0));
            expected.add(values.isEmpty() ? null : values.get(values.size() - 1));
        }
        Query query = facts.query
                .where(Y.le(most))
                .by()
                .aggregate(
                        Aggregates.count().as("n"),
                        Aggregates.min(A).as("a"),
                        Aggregates.max(A).as("b"),
                        Aggregates.min(X).as("c"),
                        Aggregates.max(X).as("d"));
        assertThat(cells(query)).containsExactly(expected);
    }

    @Test
    void onlyKeysThatOccurAreCounted() {
        Random random = new Random(1);
        for (int values : new int[] {1, 100, 1000, 20_000}) {
            List<Object> keys =
                    LongStream.range(0, values).<Object>mapToObj(key -> 2 * key).toList();
            List<@Nullable Object> drawn = IntStream.range(0, 20_000)
                    .<@Nullable Object>mapToObj(row -> keys.get(values < 20_000 ? random.nextInt(values) : row))
                    .toList();
            Query facts =
                    source(List.of("a"), List.of(new SampleColumn(drawn, VectorBuilder.plain(Type.INTEGER, drawn))));
            assertThat(cells(facts.by(A).aggregate(Aggregates.count().as("n"))))
                    .isEqualTo(
                            drawn.stream()
                                    .collect(Collectors.groupingBy(key -> key, Collectors.counting()))
                                    .entrySet()
                                    .stream()
                                    .map(entry -> List.of(entry.getKey(), entry.getValue()))
                                    .collect(Collectors.toSet()));
        }
    }

    @Property(tries = 40, seed = "6")
    void aRangeUnderRisingFunctionsOfATime(@ForAll long seed) {
        Random random = new Random(seed);
        LocalDateTime first = LocalDateTime.of(2023, 12, 20, 0, 0);
        List<Object> times = random.longs(3000, 0, 90 * Dates.MICROS_PER_DAY)
                .<Object>mapToObj(micros -> first.plusNanos(1000 * micros))
                .toList();
        SampleColumn column = SampleColumn.drawn(random, Type.TIMESTAMP, 16_384, times);
        int months = random.nextInt(5) - 2;
        LocalDate bound = first.toLocalDate().plusDays(random.nextInt(100)).plusMonths(months);
        Expression<LocalDate> shifted = Functions.addMonths(Columns.timestamp("a"), months);
        boolean equal = random.nextBoolean();

        Query query = source(List.of("a"), List.of(column)).where(equal ? shifted.eq(bound) : shifted.lt(bound));

        assertThat(query.run(ENGINE).stream().map(cell -> cell.values().get(1)).toList())
                .isEqualTo(column.values().stream()
                        .filter(value -> value instanceof LocalDateTime time
                                && Integer.signum(time.toLocalDate()
                                                .plusMonths(months)
                                                .compareTo(bound))
                                        == (equal ? 0 : -1))
                        .toList());
    }

    @Property(tries = 40, seed = "4")
    void lookupsOnAnyKeys(@ForAll long seed) {
        Random random = new Random(seed);
        Facts facts = Facts.of(random);
        boolean inner = random.nextBoolean();
        boolean twoKeys = random.nextBoolean();
        // The right side goes through a builder, so that it shares no dictionary with the left.
        Map<List<@Nullable Object>, Long> labels = new LinkedHashMap<>();
        facts.rows()
                .filter(row -> Math.floorMod(Objects.hashCode(row.get(0)), 3) > 0)
                .forEach(row -> labels.putIfAbsent(row.subList(0, twoKeys ? 2 : 1), (long) labels.size()));
        Column<?>[] keys = IntStream.range(0, twoKeys ? 2 : 1)
                .mapToObj(key -> Columns.column(
                        key == 0 ? "a" : "b", facts.columns.get(key).vector().type()))
                .toArray(Column<?>[]::new);
        CubeBuilder builder = Cube.builder().dimensions(keys).members(Columns.integer("label"));
        labels.forEach((key, label) ->
                builder.add(Stream.concat(key.stream(), Stream.of(label)).toArray()));
        Query right = builder.build().query();
        Query joined = inner ? facts.query.associate(right) : facts.query.leftAssociate(right);

        assertThat(joined.run(ENGINE).stream()
                        .map(cell -> cell.values().subList(1, 6))
                        .toList())
                .isEqualTo(facts.rows()
                        .map(row -> Stream.concat(row.stream(), Stream.of(labels.get(row.subList(0, keys.length))))
                                .toList())
                        .filter(row -> !inner || row.get(4) != null)
                        .toList());
    }

    @Property(tries = 30, seed = "5")
    void aFunctionOfAChoiceOfTexts(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 16_384 + random.nextInt(6000);
        List<SampleColumn> columns =
                List.of(SampleColumn.of(random, Type.TEXT, size), SampleColumn.of(random, Type.TEXT, size));
        Expression<String> chosen = Functions.coalesce(Columns.text("a"), Columns.text("b"));
        Query query = source(List.of("a", "b"), columns)
                .select(chosen.as("c"), Functions.length(chosen).as("n"));

        assertThat(query.run(ENGINE).stream()
                        .map(cell -> cell.values().subList(1, 3))
                        .toList())
                .isEqualTo(IntStream.range(0, size)
                        .mapToObj(row -> SampleColumn.row(columns, row).stream()
                                .filter(Objects::nonNull)
                                .findFirst())
                        .map(text -> Arrays.asList(
                                text.orElse(null),
                                text.map(own -> Texts.length((String) own)).orElse(null)))
                        .toList());
    }
}
