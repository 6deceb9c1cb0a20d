package dev.orthant.algebra.plan;

import dev.orthant.algebra.plan.expression.NamedExpression;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.BitSet;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** The order in which a merge's granularities are computed, each from the smallest finer one. */
public final class Lattice {
    /** How many times smaller than the input a granularity must be, to be worth computing only as a parent. */
    private static final int LEAST_SHRINKAGE = 4;

    private final List<String> keys;
    private final List<Node> nodes;
    private final ToLongFunction<String> values;
    private final long cells;

    /** Bit sets, because a step may have thousands of granularities and each is compared with all. */
    private record Node(Set<String> granularity, BitSet lacks, int size) {}

    private Lattice(List<String> keys, List<Set<String>> granularities, ToLongFunction<String> values, long cells) {
        this.keys = keys;
        this.values = values;
        this.cells = cells;
        nodes = granularities.map(set -> new Node(set, bits(key -> !set.contains(key)), set.size()));
    }

    /**
     * The merge's granularities, and one above them all if that saves reading the input again.
     *
     * @param values about how many values each key has
     * @param cells about how many cells the input has
     */
    public static Lattice of(Merge merge, ToLongFunction<String> values, long cells) {
        List<String> keys = merge.keys().map(NamedExpression::name);
        Lattice plain = new Lattice(keys, merge.granularities(), values, cells);
        Set<String> finest = merge.granularities().reduce(Set::union);
        // Under a guard, a finer group reads cells that no group of the result does, and those might raise an error.
        boolean addsRoot = !merge.granularities().contains(finest)
                && plain.estimate(finest) <= cells / LEAST_SHRINKAGE
                && merge.aggregates().flatMap(Classification::guards).isEmpty();
        return addsRoot ? new Lattice(keys, merge.granularities().prepend(finest), values, cells) : plain;
    }

    /** The granularities by their number of keys, the finest first. Those of one layer do not depend on each other. */
    public List<List<Set<String>>> layers() {
        return nodes.groupBy(Node::size)
                .toList()
                .sortBy(layer -> -layer._1())
                .map(layer -> layer._2().map(Node::granularity));
    }

    /** The finer granularity that is estimated to be smallest; none if this one comes from the input. */
    public Option<Set<String>> parent(Set<String> granularity) {
        return parent(granularity, this::estimate);
    }

    /** The finer granularity that is smallest by this measure. Of equal ones it takes that with the fewest keys. */
    public Option<Set<String>> parent(Set<String> granularity, ToLongFunction<Set<String>> size) {
        BitSet has = bits(granularity::contains);
        int count = granularity.size();
        Node best = null;
        long least = Long.MAX_VALUE;
        for (Node node : nodes) {
            if (node.size > count && !node.lacks.intersects(has)) {
                long own = size.applyAsLong(node.granularity);
                if (best == null || own < least || (own == least && node.size < best.size)) {
                    best = node;
                    least = own;
                }
            }
        }
        return best == null ? Option.none() : Option.of(best.granularity);
    }

    /** About how many cells a granularity has. */
    public long estimate(Set<String> granularity) {
        return (long) Math.min(
                (double) cells, granularity.foldLeft(1.0, (product, key) -> product * values.applyAsLong(key)));
    }

    private BitSet bits(Predicate<String> test) {
        BitSet bits = new BitSet();
        keys.forEachWithIndex((key, index) -> bits.set(index, test.test(key)));
        return bits;
    }
}
