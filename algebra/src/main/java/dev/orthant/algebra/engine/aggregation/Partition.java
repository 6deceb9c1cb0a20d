package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.Team;
import dev.orthant.algebra.engine.kernel.Calculator;
import dev.orthant.algebra.plan.expression.Formula;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The cells in the groups of one granularity. All coarser ones share it, and with it the sorting of values. */
final class Partition {
    private final Team team;
    private final Calculator cells;
    private final Codes numbers;
    private final int groups;
    private final Map<Object, Tally> tallies = new HashMap<>();

    Partition(Team team, Calculator cells, Codes numbers, int groups) {
        this.team = team;
        this.cells = cells;
        this.numbers = numbers;
        this.groups = groups;
    }

    Codes numbers() {
        return numbers;
    }

    /** The tally of a holistic aggregate's argument. A median and a distinct count of one column share it. */
    synchronized Tally tally(Formula.Aggregate aggregate) {
        Formula argument = aggregate.arguments().head();
        return tallies.computeIfAbsent(List.of(argument, aggregate.filter()), unused -> {
            Calculator passed = cells.where(aggregate.filter());
            return new Tally(team, passed.table(), passed.vector(argument).keys(), numbers, groups);
        });
    }
}
