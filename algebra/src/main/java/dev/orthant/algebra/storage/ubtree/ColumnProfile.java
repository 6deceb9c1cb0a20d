package dev.orthant.algebra.storage.ubtree;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.LongIndex;
import dev.orthant.algebra.file.BlockPointer;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.value.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers statistics and a sample of one column's values, from which its dictionary and its buckets are chosen. */
final class ColumnProfile {
    private static final int MOST_RANGES = 1 << 12;
    private static final int SAMPLES = 4 * MOST_RANGES;

    private final Attribute attribute;
    private final boolean isAxis;
    private final long maxBytes;
    private long cells;
    private boolean hasNull;
    private boolean hasAll;
    private long objectBytes;
    private long least = Long.MAX_VALUE;
    private long greatest = Long.MIN_VALUE;
    private final TreeSet<Object> extremes = new TreeSet<>(Values::compare);

    /** The distinct values, until they are too many. */
    private @Nullable LongIndex numbers = new LongIndex();

    private final Set<Object> objects = new HashSet<>();
    private long distinctBytes;

    /** Seeded, so that the same cells make the same file. */
    private final SplittableRandom random = new SplittableRandom(1);

    private final List<Object> sample = new ArrayList<>();
    private long sampleBytes;
    private long stride = 1;
    private long nextSampled;

    /** @param maxBytes the heap that its distinct values may take, and its sample too */
    ColumnProfile(Attribute attribute, boolean isAxis, long maxBytes) {
        this.attribute = attribute;
        this.isAxis = isAxis;
        this.maxBytes = maxBytes;
    }

    void add(ColumnChunk chunk) {
        for (int row = 0; row < chunk.size(); row++) {
            Object object = chunk.object(row);
            if (chunk.mark(row) != 0) {
                hasNull |= chunk.mark(row) == ColumnChunk.NULL;
                hasAll |= chunk.mark(row) == ColumnChunk.ALL;
            } else if (object != null) {
                add(object);
            } else {
                long number = chunk.numbers[row];
                least = Math.min(least, number);
                greatest = Math.max(greatest, number);
                if (numbers != null && numbers.add(number) >= 1 << Axis.MOST_BITS) {
                    numbers = null;
                }
            }
        }
        while (isAxis && nextSampled < cells + chunk.size()) {
            int row = (int) (nextSampled - cells);
            if (chunk.mark(row) == 0) {
                sample(chunk.value(row));
            }
            nextSampled += 1 + random.nextLong(2 * stride - 1);
        }
        cells += chunk.size();
    }

    private void add(Object object) {
        objectBytes += ColumnChunk.bytesOf(object);
        boolean known = numbers != null && !objects.add(object);
        if (!known && isAxis) {
            extremes.add(object);
            if (extremes.size() > 2) {
                extremes.remove(requireNonNull(extremes.higher(extremes.first())));
            }
        }
        if (!known && numbers != null) {
            distinctBytes += ColumnChunk.bytesOf(object);
            if (objects.size() > ColumnMetadata.MOST_WORDS || distinctBytes > maxBytes) {
                numbers = null;
                objects.clear();
            }
        }
    }

    private void sample(Object value) {
        sample.add(value);
        sampleBytes += value instanceof String ? ColumnChunk.bytesOf(value) : 0;
        if (sample.size() == 2 * SAMPLES || sampleBytes > maxBytes) {
            sample.removeIf(unused -> !random.nextBoolean());
            sampleBytes /= 2;
            stride *= 2;
        }
    }

    /** The distinct values in order, if they are few. */
    private Optional<List<Object>> distinct() {
        if (numbers == null) {
            return Optional.empty();
        }
        Stream<Object> boxed =
                LongStream.of(numbers.keys()).mapToObj(number -> ColumnChunk.value(number, attribute.type()));
        return Optional.of(
                Stream.concat(objects.stream(), boxed).sorted(Values::compare).toList());
    }

    /** The texts in order, if the column is to have a dictionary. */
    Optional<List<Object>> dictionary() {
        return attribute.type().equals(Type.TEXT) && !objects.isEmpty() ? distinct() : Optional.empty();
    }

    /** About how many distinct values there are, null and ALL among them. */
    long values() {
        long span = greatest - least;
        long values = numbers != null
                ? numbers.size() + objects.size()
                : objectBytes == 0 && span >= 0 && span < cells ? span + 1 : cells;
        return Math.min(cells, values + marks());
    }

    private int marks() {
        return (hasNull ? 1 : 0) + (hasAll ? 1 : 0);
    }

    ColumnMetadata column(Optional<BlockPointer> dictionary) {
        boolean none = least > greatest;
        return new ColumnMetadata(
                attribute,
                hasNull,
                hasAll,
                attribute.type().kind() == Type.Kind.DECIMAL && objectBytes > 0,
                none ? 0 : least,
                dictionary.isPresent() ? objects.size() - 1 : none ? 0 : greatest,
                values(),
                dictionary.isPresent() ? 0 : objectBytes / Math.max(1, cells),
                dictionary);
    }

    /** How many bits of a Z-address its axis could use. */
    int bits() {
        return Axis.bits((int) (numbers != null && values() <= 1 << Axis.MOST_BITS ? values() : MOST_RANGES));
    }

    Axis axis(ColumnMetadata column, int bits) {
        int most = (1 << bits) - marks();
        Optional<List<Object>> distinct = distinct().filter(values -> values.size() <= most);
        if (distinct.isPresent()) {
            return new Axis(column, ColumnChunk.of(column.type(), distinct.get()), true);
        }
        if (least <= greatest) {
            extremes.add(ColumnChunk.value(least, column.type()));
            extremes.add(ColumnChunk.value(greatest, column.type()));
        }
        sample.sort(Values::compare);
        TreeSet<Object> starts = new TreeSet<>(Values::compare);
        starts.add(extremes.first());
        int ranges = Math.min(most, MOST_RANGES - marks());
        for (int range = 1; range < ranges && !sample.isEmpty(); range++) {
            starts.add(sample.get((int) ((long) range * sample.size() / ranges)));
        }
        List<Object> bounds = new ArrayList<>(starts);
        bounds.add(extremes.last());
        return new Axis(column, ColumnChunk.of(column.type(), bounds), false);
    }
}
