package dev.orthant.algebra;

import dev.orthant.algebra.binding.syntax.Elements;
import java.util.List;
import java.util.function.Function;

/** A {@link Query#by} or a {@link Query#merge} that still needs its element combining function. */
public final class Grouping {
    private final Function<Elements, Query> finish;

    Grouping(Function<Elements, Query> finish) {
        this.finish = finish;
    }

    /**
     * With these members, or with 1-elements for none. Inside an aggregate a name is an input column or else an earlier
     * member; outside one it is a key or an earlier member.
     */
    public Query aggregate(Member... members) {
        return finish.apply(Arguments.members(members));
    }

    /**
     * With the element that a Java function makes of the cells at each position, which it gets in coordinate order. It
     * answers {@link Element#ZERO} for no cell, and else a tuple of these members, or {@link Element#ONE} if there are
     * none.
     */
    public Query combine(Function<List<Cell>, Element> function, Column<?>... members) {
        return finish.apply(
                new Elements.Combining(new CombiningFunction(groups -> function.apply(groups.get(0)), members)));
    }
}
