package dev.orthant.algebra;

import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Function;

/** An {@link Query#unpivot} that has its members, and waits for the names of what they become. */
public final class Unpivoting {
    private final Function<Step, Query> then;
    private final boolean except;

    /** The last one first, so that a long list is quick to build. */
    private final List<Step.Range> columns;

    Unpivoting(Function<Step, Query> then, boolean except, List<Step.Range> columns) {
        this.then = then;
        this.except = except;
        this.columns = columns;
    }

    /** Extends the last member to a range, in the cube's order: {@code unpivot(jan).through(dec)}. */
    public Unpivoting through(Column<?> last) {
        if (columns.isEmpty()) {
            throw ErrorCode.INVALID_ARGUMENT.error("A range of members needs its first one.");
        }
        return new Unpivoting(
                then,
                except,
                columns.tail().prepend(new Step.Range(columns.head().first(), last.asName())));
    }

    /** Lists further members. */
    public Unpivoting and(Column<?>... members) {
        return new Unpivoting(
                then,
                except,
                columns.pushAll(Arguments.each(members, member -> new Step.Range(member.asName(), member.asName()))));
    }

    /**
     * Makes a cell of each value that is not null.
     *
     * @param dimension gets the members' names, read as the type of this handle
     * @param member gets their values, in their widest type
     */
    public Query into(Column<?> dimension, Column<?> member) {
        boolean text = dimension.kind() == Type.Kind.NULL || dimension.kind() == Type.Kind.TEXT;
        return then.apply(new Step.Unpivot(
                columns.reverse(),
                except,
                dimension.asName(),
                Option.when(!text, dimension::declaredType),
                member.asName()));
    }
}
