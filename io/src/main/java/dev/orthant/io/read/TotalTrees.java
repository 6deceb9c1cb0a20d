package dev.orthant.io.read;

import dev.orthant.io.read.TotalEvidence.Agreement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * For each row, the ways in which it could be the total of the rows that follow it, some of which may be totals in turn.
 * Rounded numbers often agree by chance, so a row keeps several readings, and the total above it chooses among them.
 */
final class TotalTrees {
    /** What it costs to take a row for a total, in bits. */
    private static final double PRICE = 3;

    /** A group of one row only repeats it. That is less than its price, so it counts only among other groups. */
    private static final double FOR_A_LONE_PART = 2;

    private static final int MOST_TRAILS = 12;
    private static final int MOST_READINGS = 6;
    private static final int STEPS_PER_ROW = 60;
    private static final int STEPS_AT_LEAST = 50_000;

    /** Among negative numbers a sum may come back to the total at any time, so only a label is followed further. */
    static final int SIGNED_REACH = 40;

    /** A total with so much evidence may be broken down a second time, as a nation is into regions and into states. */
    private static final double FIRM = 10;

    /**
     * The row at a place and, if it is a total, its parts.
     *
     * @param end the place after its last part
     * @param bits the evidence for it and for the totals among its parts
     * @param breakdowns the runs of rows that each add up to it
     */
    record Tree(int place, int end, double bits, List<List<Tree>> breakdowns) {}

    /** Trees that follow one another, the last first. */
    private record Trail(@Nullable Trail before, Tree tree, double sum, int count, double bits) {}

    private final TotalBlock block;
    private final boolean upward;
    private final double[] units;
    private final double unit;
    private final double[] values;
    private final boolean signed;
    private final Map<Double, Integer> repeats = new HashMap<>();
    private final List<List<Tree>> readings;
    private long steps;

    /** @param upward whether totals stand below their parts, so that places count from the last row */
    TotalTrees(TotalBlock block, double[] units, int measure, boolean upward) {
        this.block = block;
        this.units = units;
        this.upward = upward;
        unit = units[measure];
        values = new double[block.size()];
        double[] numbers = block.numbers(measure);
        boolean negative = false;
        for (int place = 0; place < values.length; place++) {
            values[place] = Double.isNaN(numbers[index(place)]) ? 0 : numbers[index(place)];
            negative |= values[place] < 0;
        }
        signed = negative;
        readings = new ArrayList<>(Collections.nCopies(values.length, List.of()));
        steps = STEPS_AT_LEAST + (long) STEPS_PER_ROW * values.length;
        for (int place = values.length - 1; place >= 0; place--) {
            readings.set(place, read(place));
        }
    }

    /** The index in the block of the row at a place. */
    int index(int place) {
        return upward ? values.length - 1 - place : place;
    }

    double value(int place) {
        return values[place];
    }

    /** The first is the row as a plain one. */
    List<Tree> readings(int place) {
        return readings.get(place);
    }

    private List<Tree> read(int place) {
        Tree plain = new Tree(place, place + 1, 0, List.of());
        List<Tree> found = values[place] == 0 || steps < 0 ? List.of() : breakdowns(place, place + 1);
        if (found.isEmpty()) {
            return List.of(plain);
        }
        List<Tree> all = new ArrayList<>(List.of(plain));
        all.addAll(found);
        for (Tree tree = found.get(0); tree.bits >= FIRM && steps > 0; ) {
            Optional<Tree> further = breakdowns(place, tree.end).stream()
                    .filter(other -> other.bits >= FIRM)
                    .findFirst();
            if (further.isEmpty()) {
                break;
            }
            List<List<Tree>> both = new ArrayList<>(tree.breakdowns);
            both.addAll(further.get().breakdowns);
            tree = new Tree(place, further.get().end, tree.bits + further.get().bits, both);
            all.add(tree);
        }
        return all;
    }

    /** The best runs from a start on that add up to the row at a place, the best first. */
    private List<Tree> breakdowns(int place, int start) {
        double total = values[place];
        TotalLabel label = block.label(index(place));
        int limit = signed && label == TotalLabel.NONE ? Math.min(values.length, start + SIGNED_REACH) : values.length;
        if (start >= limit || (!signed && values[start] > total + unit)) {
            return List.of();
        }
        List<Tree> found = new ArrayList<>();
        Map<Integer, List<Trail>> reached = new HashMap<>();
        extend(null, start, total, reached);
        for (int at = start + 1; at <= limit && !reached.isEmpty() && steps > 0; at++) {
            List<Trail> trails = reached.remove(at);
            if (trails == null) {
                continue;
            } else if (trails.size() > MOST_TRAILS) {
                trails.sort(Comparator.comparingDouble(Trail::bits).reversed());
                trails = trails.subList(0, MOST_TRAILS);
            }
            for (Trail trail : trails) {
                if (Math.abs(trail.sum - total) <= slack(total, trail.count)) {
                    tree(place, trail, label, trails.size()).ifPresent(found::add);
                }
                if (at < limit) {
                    extend(trail, at, total, reached);
                }
            }
        }
        found.sort(Comparator.comparingDouble(Tree::bits)
                .thenComparingInt(Tree::end)
                .reversed());
        return found.subList(0, Math.min(MOST_READINGS, found.size()));
    }

    private double slack(double total, int parts) {
        return TotalEvidence.tolerance(unit, parts + 1) + 1e-12 * Math.abs(total);
    }

    private void extend(@Nullable Trail trail, int at, double total, Map<Integer, List<Trail>> reached) {
        double sum = values[at] + (trail == null ? 0 : trail.sum);
        int count = 1 + (trail == null ? 0 : trail.count);
        steps--;
        if (signed || sum <= total + slack(total, count)) {
            for (Tree tree : readings.get(at)) {
                reached.computeIfAbsent(tree.end, end -> new ArrayList<>())
                        .add(new Trail(trail, tree, sum, count, tree.bits + (trail == null ? 0 : trail.bits)));
            }
        }
    }

    private Optional<Tree> tree(int place, Trail trail, TotalLabel label, int rivals) {
        List<Tree> parts = new ArrayList<>();
        TotalEvidence evidence = new TotalEvidence(units).add(block, index(place), true);
        for (Trail step = trail; step != null; step = step.before) {
            parts.add(step.tree);
            evidence.add(block, index(step.tree.place), false);
        }
        steps -= parts.size();
        Optional<Agreement> agreement = evidence.weigh(label, false);
        if (agreement.isEmpty() || (label == TotalLabel.NONE && isRecurrence(place))) {
            return Optional.empty();
        }
        // The run could have ended at any of its rows, and a long one passes close to every number.
        double choices = rivals * Math.max(1, parts.size() * Math.min(parts.size(), 16) / 6.0);
        double own = parts.size() == 1 ? FOR_A_LONE_PART : agreement.get().bits() - TotalEvidence.log2(choices);
        if (label == TotalLabel.NONE) {
            own = Math.min(own - (signed ? TotalEvidence.log2(SIGNED_REACH) : 0), rarity(place));
        }
        return Optional.of(new Tree(place, trail.tree.end, trail.bits + own + label.bits - PRICE, List.of(parts)));
    }

    /** Whether this row and a neighbour are each the sum of the next two, as in the Fibonacci numbers. */
    private boolean isRecurrence(int place) {
        return sumsNextTwo(place) && (sumsNextTwo(place + 1) || sumsNextTwo(place - 1));
    }

    private boolean sumsNextTwo(int place) {
        return place >= 0
                && place + 2 < values.length
                && values[place + 2] != 0
                && values[place] == values[place + 1] + values[place + 2];
    }

    /** Where a few prices make up all the values, sums agree far more often than their digits suggest. */
    private double rarity(int place) {
        if (repeats.isEmpty()) {
            for (double value : values) {
                repeats.merge(value, 1, Integer::sum);
            }
        }
        int count = repeats.getOrDefault(values[place], 1);
        return count < 3 ? Double.POSITIVE_INFINITY : TotalEvidence.log2((double) values.length / count) - 2;
    }
}
