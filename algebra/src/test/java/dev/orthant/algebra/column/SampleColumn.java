package dev.orthant.algebra.column;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A generated column: its values, boxed, and a vector of them in any of the forms that the engine makes. */
public record SampleColumn(List<@Nullable Object> values, Vector vector) {
    public static final Scheduler THREADS = Scheduler.detached(ForkJoinPool.commonPool(), 3);

    public static final List<Type> TYPES =
            List.of(Type.INTEGER, Type.DOUBLE, Type.TEXT, Type.decimal(38, 4), Type.TIMESTAMP);

    private static final long[] EDGES = {Long.MIN_VALUE, Long.MIN_VALUE + 1, -1, 0, 1, Long.MAX_VALUE};
    private static final String[] PIECES = {"", "\0", "a", "b", " ", "é", "\uE000", "😀", "abcdefg"};

    /** Mostly small, sometimes a few batches, and now and then one of the given sizes at which a mechanism changes. */
    public static int size(Random random, int... thresholds) {
        int choice = random.nextInt(24);
        if (choice == 0 && thresholds.length > 0) {
            return thresholds[random.nextInt(thresholds.length)] + random.nextInt(3) - 1;
        }
        return choice < 3
                ? 16_384 + random.nextInt(9000)
                : choice < 8 ? Rows.BATCH - 2 + random.nextInt(5) : random.nextInt(200);
    }

    public static Type type(Random random) {
        return TYPES.get(random.nextInt(TYPES.size()));
    }

    public static SampleColumn of(Random random, int size) {
        return of(random, type(random), size);
    }

    public static SampleColumn of(Random random, Type type, int size) {
        return drawn(random, type, size, pool(random, type, size));
    }

    /** Values to draw from: one, a few, many, or as many as there are rows. */
    public static List<Object> pool(Random random, Type type, int size) {
        int distinct = Math.max(1, new int[] {1, 3, 300, size / 3, size, size}[random.nextInt(6)]);
        Supplier<Object> values = values(random, type);
        return Stream.generate(values).limit(distinct).toList();
    }

    /** Uniform, skewed or in order, and with no, few or many nulls. */
    public static SampleColumn drawn(Random random, Type type, int size, List<Object> pool) {
        int shape = random.nextInt(4);
        double nulls = new double[] {0, 0, 0.01, 0.7}[random.nextInt(4)];
        List<@Nullable Object> values = new ArrayList<>();
        for (int row = 0; row < size; row++) {
            int index = shape == 0
                    ? (int) Math.pow(pool.size(), random.nextDouble()) - 1
                    : shape == 1 ? random.nextInt(pool.size()) : row % pool.size();
            values.add(random.nextDouble() < nulls ? null : pool.get(index));
        }
        if (shape == 3) {
            values.sort(Values::compare);
        }
        return new SampleColumn(values, vector(random, type, values));
    }

    private static Supplier<Object> values(Random random, Type type) {
        int kind = random.nextInt(4);
        LongSupplier longs = () -> switch (kind) {
            case 0 -> random.nextInt(1000) - 300;
            case 1 -> random.nextInt(1 << 30);
            case 2 -> random.nextLong() >> random.nextInt(Long.SIZE);
            default -> random.nextInt(4) == 0 ? EDGES[random.nextInt(EDGES.length)] : random.nextLong();
        };
        String prefix = "x".repeat(new int[] {0, 6, 50, 110}[kind]) + (random.nextInt(12) == 0 ? "\uD83D" : "");
        return () -> switch (type.kind()) {
            case DOUBLE ->
                kind == 3
                        ? Math.scalb(random.nextGaussian(), random.nextInt(2000) - 1000) + 0.0
                        : longs.getAsLong() / 8.0;
            case TEXT ->
                prefix
                        + random.ints(random.nextInt(9), 0, PIECES.length)
                                .mapToObj(piece -> PIECES[piece])
                                .collect(Collectors.joining());
            case DECIMAL ->
                new BigDecimal(
                        BigInteger.valueOf(longs.getAsLong()).shiftLeft(kind < 2 ? 0 : random.nextInt(40)),
                        type.scale());
            case TIMESTAMP -> Values.fromLong(longs.getAsLong() % 60_000_000_000_000_000L, type);
            default -> longs.getAsLong();
        };
    }

    private static Vector vector(Random random, Type type, List<@Nullable Object> values) {
        VectorBuilder builder = new VectorBuilder(type);
        int form = random.nextInt(4);
        if (form < 3) {
            values.forEach(builder::add);
            return form == 0 ? builder.build() : builder.buildPlain();
        }
        // The entries of a lookup may repeat, and come in any order.
        Map<@Nullable Object, Integer> entries = new HashMap<>();
        int[] codes = new int[values.size()];
        builder.add(null);
        for (int row = 0; row < codes.length; row++) {
            if (!entries.containsKey(values.get(row)) || random.nextInt(20) == 0) {
                entries.put(values.get(row), builder.size());
                builder.add(values.get(row));
            }
            codes[row] = entries.get(values.get(row));
        }
        return new LookupVector(
                Codes.of(codes, builder.size()), random.nextBoolean() ? builder.build() : builder.buildPlain());
    }

    /** So many rows, of which all, most or few are cells. Whole batches may be masked. */
    public static Table cells(Random random, int size) {
        double share = new double[] {1, 1, 0.9, 0.05}[random.nextInt(4)];
        int first = share < 1 && random.nextBoolean() ? size / 3 : 0;
        long[] mask = Bits.allocate(size);
        IntStream.range(first, size).filter(row -> random.nextDouble() < share).forEach(row -> Bits.set(mask, row));
        return Table.of(size).masked(mask);
    }

    public static List<@Nullable Object> boxed(Vector vector) {
        return IntStream.range(0, vector.size()).mapToObj(vector::get).toList();
    }

    /** The values of one row in several columns. */
    public static List<@Nullable Object> row(List<SampleColumn> columns, int row) {
        // Millions of rows pass through here, and a stream for each would be a third of the properties' time.
        @Nullable Object[] values = new Object[columns.size()];
        for (int index = 0; index < values.length; index++) {
            values[index] = columns.get(index).values.get(row);
        }
        return Arrays.asList(values);
    }

    public static List<Vector> vectors(List<SampleColumn> columns) {
        return columns.stream().map(SampleColumn::vector).toList();
    }
}
