package dev.orthant.algebra.storage.ubtree;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.file.BlockEncoder;
import dev.orthant.algebra.file.BlockWriter;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.file.TemporaryFile;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Heading;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Makes a UB-tree of any number of cells within a budget. The cells are buffered first, because their Z-addresses
 * depend on buckets that are chosen from all of them. Then they are sorted externally.
 */
public final class UbTreeBuilder implements AutoCloseable {
    private static final int LEAST_CAPACITY = 1 << 10;
    private static final int MOST_CAPACITY = 1 << 13;

    /** A cube is cut into this many regions, while that leaves them between the two capacities. */
    private static final int REGIONS = 1 << 10;

    private static final int LEAST_PROFILE_BYTES = 1 << 14;

    private final Heading heading;
    private final FanOutFacts fanOut;
    private final List<String> names;
    private final List<String> order;
    private final SpillBudget budget;
    private final List<ColumnProfile> profiles;
    private final SpillBuffer buffer;
    private final Deque<SpillBuffer.Item> buffered = new ArrayDeque<>();
    private long cells;

    /** Orders the cells by these columns. Without any, the cells stay in the order in which they come. */
    public UbTreeBuilder(Heading heading, FanOutFacts fanOut, List<String> order, SpillBudget budget) {
        this.heading = heading;
        this.fanOut = fanOut;
        this.names = heading.names().toJavaList();
        this.order = order.subList(0, Math.min(order.size(), ZCurve.MOST_AXES));
        this.budget = budget;
        long profileBytes = Math.max(LEAST_PROFILE_BYTES, budget.bytes() / Math.max(1, names.size()));
        profiles = heading.columns()
                .map(column -> new ColumnProfile(column, this.order.contains(column.name()), profileBytes))
                .toJavaList();
        buffer = new SpillBuffer(budget);
    }

    public void add(Table table) {
        ColumnBlock.each(table, names, block -> {
            for (int column = 0; column < names.size(); column++) {
                profiles.get(column).add(block.chunks().get(column));
            }
            buffered.add(buffer.put(block));
            cells += block.size();
        });
    }

    /** The tree, in a file that is removed when the tree is closed or garbage-collected. */
    public UbTree temporary() {
        TemporaryFile file = TemporaryFile.temporary(budget.folder());
        try {
            write(file.writer, Declarations.NONE);
            return new UbTree(file);
        } catch (RuntimeException | Error error) {
            file.close();
            throw error;
        }
    }

    void write(BlockWriter file, Declarations declarations) {
        FileMetadata.writeHeader(file, declarations);
        List<ColumnMetadata> columns = new ArrayList<>();
        List<Map<Object, Integer>> codes = new ArrayList<>();
        for (ColumnProfile profile : profiles) {
            Optional<List<Object>> dictionary = profile.dictionary();
            columns.add(profile.column(dictionary.map(list ->
                    file.append(Page.write(ColumnChunk.of(Type.TEXT, list), new BlockEncoder().count(list.size()))
                            .toArray()))));
            Map<Object, Integer> own = new HashMap<>();
            dictionary.ifPresent(list -> list.forEach(text -> own.put(text, own.size())));
            codes.add(own);
        }
        ZCurve curve = curve(columns);
        List<long[]> shares =
                IntStream.range(0, order.size()).mapToObj(curve::shares).toList();
        long objectBytes =
                columns.stream().mapToLong(ColumnMetadata::objectBytes).sum();
        long wanted = Math.max(LEAST_CAPACITY, Math.min(MOST_CAPACITY, cells / REGIONS));
        long capacity = Math.min(wanted, budget.cells(names.size(), objectBytes));
        TreeWriter tree = new TreeWriter(file, curve, (int) capacity);
        try (ExternalSort sort = new ExternalSort(budget)) {
            Consumer<ColumnBlock> next = order.isEmpty() ? tree::add : sort::add;
            while (!buffered.isEmpty()) {
                ColumnBlock block = buffer.take(buffered.remove());
                List<ColumnChunk> chunks = new ArrayList<>();
                block.chunks().forEach(chunk -> chunks.add(coded(chunk, codes.get(chunks.size()))));
                chunks.add(addresses(block, curve, shares));
                next.accept(new ColumnBlock(block.size(), chunks));
            }
            buffer.close();
            sort.finish(tree::add);
        }
        tree.finish(columns, heading.dimensions().size(), fanOut, declarations);
    }

    /** The axes take the bits of an address in turns, each while it has a use for more. */
    private ZCurve curve(List<ColumnMetadata> columns) {
        int[] places = order.stream().mapToInt(names::indexOf).toArray();
        int[] bits = new int[places.length];
        int left = ZCurve.MOST_BITS;
        for (int turn = 0; turn < Axis.MOST_BITS; turn++) {
            for (int axis = 0; axis < bits.length && left > 0; axis++) {
                if (bits[axis] < profiles.get(places[axis]).bits()) {
                    bits[axis]++;
                    left--;
                }
            }
        }
        return new ZCurve(IntStream.range(0, bits.length)
                .mapToObj(axis -> profiles.get(places[axis]).axis(columns.get(places[axis]), bits[axis]))
                .toList());
    }

    private ColumnChunk addresses(ColumnBlock block, ZCurve curve, List<long[]> shares) {
        long[] addresses = new long[block.size()];
        for (int index = 0; index < order.size(); index++) {
            Axis axis = curve.axes.get(index);
            long[] share = shares.get(index);
            int[] buckets = axis.buckets(block.chunks().get(names.indexOf(order.get(index))));
            for (int row = 0; row < addresses.length; row++) {
                addresses[row] |= share[buckets[row]];
                axis.histogram[buckets[row]]++;
            }
        }
        return ColumnChunk.of(addresses);
    }

    private static ColumnChunk coded(ColumnChunk chunk, Map<Object, Integer> codes) {
        if (codes.isEmpty()) {
            return chunk;
        }
        long[] numbers = new long[chunk.size()];
        Arrays.setAll(numbers, row -> chunk.mark(row) == 0 ? requireNonNull(codes.get(chunk.value(row))) : 0);
        return new ColumnChunk(Type.INTEGER, numbers, chunk.marks, null);
    }

    @Override
    public void close() {
        buffer.close();
    }
}
