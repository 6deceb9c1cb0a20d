package dev.orthant.algebra;

import dev.orthant.algebra.binding.syntax.Elements;
import java.util.List;
import java.util.function.Function;

/** A {@link Query#by} or a {@link Query#merge} that still needs to be told how to combine the cells of a group. */
public final class Grouping {
    private final Function<Elements, Query> finish;

    Grouping(Function<Elements, Query> finish) {
        this.finish = finish;
    }

    /**
     * Computes these members for each group. With none, the result has positions only. Inside an aggregate a name is an
     * input column or else an earlier member; outside one it is a key or an earlier member.
     */
    public Query aggregate(Member... members) {
        return finish.apply(new Elements.Members(Arguments.assignments(members)));
    }

    /**
     * Calls a Java function with the cells of each group, in coordinate order. It returns {@link Element#ZERO} for no
     * cell, and otherwise a tuple of these members, or {@link Element#ONE} if there are none.
     */
    public Query combine(Function<List<Cell>, Element> function, Column<?>... members) {
        return finish.apply(
                new Elements.Combining(new CombiningFunction(groups -> function.apply(groups.get(0)), members)));
    }
}
