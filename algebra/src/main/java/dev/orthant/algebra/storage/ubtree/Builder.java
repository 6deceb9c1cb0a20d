package dev.orthant.algebra.storage.ubtree;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.binding.syntax.Guards;
import dev.orthant.algebra.column.Table;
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
 * Makes a UB-tree of any number of cells within a budget. They are shelved as they come, because their addresses depend
 * on buckets that only the last of them settles, and then sorted externally.
 */
public final class Builder implements AutoCloseable {
    private static final int LEAST_CAPACITY = 1 << 10;
    private static final int MOST_CAPACITY = 1 << 13;

    /** A cube is cut into this many regions, while that leaves them between the two capacities. */
    private static final int REGIONS = 1 << 10;

    private static final int LEAST_SURVEY_BYTES = 1 << 14;

    private final Heading heading;
    private final Guards guards;
    private final List<String> names;
    private final List<String> order;
    private final Budget budget;
    private final List<Survey> surveys;
    private final Shelf shelf;
    private final Deque<Shelf.Item> shelved = new ArrayDeque<>();
    private long cells;

    /** Orders the cells by these columns. Without any, the cells stay in the order in which they come. */
    public Builder(Heading heading, Guards guards, List<String> order, Budget budget) {
        this.heading = heading;
        this.guards = guards;
        this.names = heading.names().toJavaList();
        this.order = order.subList(0, Math.min(order.size(), Curve.MOST_AXES));
        this.budget = budget;
        long room = Math.max(LEAST_SURVEY_BYTES, budget.bytes() / Math.max(1, names.size()));
        surveys = heading.columns()
                .map(column -> new Survey(column, this.order.contains(column.name()), room))
                .toJavaList();
        shelf = new Shelf(budget);
    }

    public void add(Table table) {
        Block.each(table, names, block -> {
            for (int column = 0; column < names.size(); column++) {
                surveys.get(column).add(block.strips().get(column));
            }
            shelved.add(shelf.put(block));
            cells += block.size();
        });
    }

    /** The tree, in a file that goes when the tree is closed or forgotten. */
    public UbTree temporary() {
        Output file = Output.temporary(budget.folder());
        try {
            return write(file);
        } catch (RuntimeException | Error fault) {
            file.close();
            throw fault;
        }
    }

    UbTree write(Output file) {
        Catalog.writeHeader(file);
        List<StoredColumn> columns = new ArrayList<>();
        List<Map<Object, Integer>> codes = new ArrayList<>();
        for (Survey survey : surveys) {
            Optional<List<Object>> words = survey.words();
            columns.add(survey.column(words.map(list ->
                    file.append(Page.write(Strip.of(Type.TEXT, list), new Encoder().count(list.size()))
                            .toArray()))));
            Map<Object, Integer> own = new HashMap<>();
            words.ifPresent(list -> list.forEach(word -> own.put(word, own.size())));
            codes.add(own);
        }
        Curve curve = curve(columns);
        List<long[]> shares =
                IntStream.range(0, order.size()).mapToObj(curve::shares).toList();
        long capacity = Math.min(
                Math.max(LEAST_CAPACITY, Math.min(MOST_CAPACITY, cells / REGIONS)),
                budget.cells(
                        names.size(),
                        columns.stream().mapToLong(StoredColumn::objectBytes).sum()));
        TreeWriter tree = new TreeWriter(file, curve, (int) capacity);
        try (ExternalSort sort = new ExternalSort(budget)) {
            Consumer<Block> next = order.isEmpty() ? tree::add : sort::add;
            while (!shelved.isEmpty()) {
                Block block = shelf.take(shelved.remove());
                List<Strip> strips = new ArrayList<>();
                block.strips().forEach(strip -> strips.add(coded(strip, codes.get(strips.size()))));
                strips.add(addresses(block, curve, shares));
                next.accept(new Block(block.size(), strips));
            }
            shelf.close();
            sort.finish(tree::add);
        }
        tree.finish(columns, heading.dimensions().size(), guards);
        return new UbTree(file);
    }

    /** The axes take the bits of an address in turns, each while it has a use for more. */
    private Curve curve(List<StoredColumn> columns) {
        int[] places = order.stream().mapToInt(names::indexOf).toArray();
        int[] bits = new int[places.length];
        int left = Curve.MOST_BITS;
        for (int turn = 0; turn < Axis.MOST_BITS; turn++) {
            for (int axis = 0; axis < bits.length && left > 0; axis++) {
                if (bits[axis] < surveys.get(places[axis]).bits()) {
                    bits[axis]++;
                    left--;
                }
            }
        }
        return new Curve(IntStream.range(0, bits.length)
                .mapToObj(axis -> surveys.get(places[axis]).axis(columns.get(places[axis]), bits[axis]))
                .toList());
    }

    private Strip addresses(Block block, Curve curve, List<long[]> shares) {
        long[] addresses = new long[block.size()];
        for (int index = 0; index < order.size(); index++) {
            Axis axis = curve.axes.get(index);
            long[] share = shares.get(index);
            int[] buckets = axis.buckets(block.strips().get(names.indexOf(order.get(index))));
            for (int row = 0; row < addresses.length; row++) {
                addresses[row] |= share[buckets[row]];
                axis.histogram[buckets[row]]++;
            }
        }
        return Strip.of(addresses);
    }

    private static Strip coded(Strip strip, Map<Object, Integer> codes) {
        if (codes.isEmpty()) {
            return strip;
        }
        long[] numbers = new long[strip.size()];
        Arrays.setAll(numbers, row -> strip.mark(row) == 0 ? requireNonNull(codes.get(strip.value(row))) : 0);
        return new Strip(Type.INTEGER, numbers, strip.marks, null);
    }

    @Override
    public void close() {
        shelf.close();
    }
}
